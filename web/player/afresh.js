// The "Start afresh" button. It asks before it forgets anything.

import { button, element, focus } from "./dom.js";

export class Afresh {
  // `thisMuch` names what `forgetThis` forgets, such as "this answer".
  constructor(parent, work, thisMuch, forgetThis) {
    this.work = work;
    this.box = element("span", "gv-afresh", parent);
    this.opener = button(this.box, "Start afresh", () => this.ask(true));
    this.question = element("span", "gv-afresh", this.box);
    button(this.question, `Forget ${thisMuch}`, forgetThis);
    button(this.question, "Forget all in this lesson", () => work.forgetAll());
    this.cancel = button(this.question, "Cancel", () => this.ask(false));
    this.warning = element("em", "gv-wrong", this.box, "This browser won't keep your answers.");
    this.show(false);
  }

  ask(asking) {
    this.opener.hidden = asking;
    this.question.hidden = !asking;
    focus(asking ? this.cancel : this.opener);
  }

  // The button keeps its room while there is nothing to forget, so that nothing moves.
  show(hasAnswers) {
    this.box.style.visibility = hasAnswers ? "" : "hidden";
    this.opener.hidden = false;
    this.question.hidden = true;
    this.warning.hidden = this.work.isKept;
  }
}
