// An answer box. It checks a number or a choice in the browser, so it works offline too.

import { Afresh } from "../player/afresh.js";
import { attemptAt, isInOwnWords, replyTo } from "./attempt.js";
import { button, element, form, textField } from "../player/dom.js";
import { listenForKeys } from "../player/keys.js";
import { presenting } from "../slides/clicker.js";

const OPENINGS = { right: "✓ Right.", wrong: "✗ Not yet.", unsure: "" };
const SKIP = "Skip and show the answer";
const LONGEST_IN_A_ROW = 20; // characters. Longer choices stand one under another.

export class Exercise {
  // `key` is what exercises.py wrote.
  constructor(box, key, work) {
    this.box = box;
    this.key = key;
    this.work = work;
    listenForKeys();
    box.classList.add("gv-exercise", "gv-stepped");
    box.tabIndex = -1;
    box.gvSteps = this;
    const row = element("div", "gv-question", box);
    if (key.hasChoices) this.addChoices(row);
    else if (isInOwnWords(key)) this.addTextArea(row);
    else this.addNumberField(row);
    if (this.input) this.input.oninput = () => this.give(this.input.value, false);
    this.opener = button(row, SKIP, () => this.open());
    this.opener.className = "gv-opener";
    this.afresh = new Afresh(row, work, "this answer", () => work.forget([key.id]));
    this.verdict = element("p", "", box, { role: "status" });
    this.explanation = element("div", "gv-explanation", box, { ariaLive: "polite" });
    work.follow(() => [key.id], () => this.show());
    this.rewind();
  }

  addChoices(row) {
    const { answers, label } = this.key;
    row.role = "group";
    row.ariaLabel = label;
    const list = element("div", "gv-choices", row);
    list.classList.toggle("gv-sentences", answers.some(({ shown }) => shown.length > LONGEST_IN_A_ROW));
    this.choices = answers.map(({ shown, value }) => button(list, shown, () => this.give(value, true)));
  }

  addNumberField(row) {
    const line = form(row, "gv-question", () => this.give(this.input.value, true));
    this.input = textField(line, this.key.label);
    this.input.size = 14;
    this.input.maxLength = 200;
    this.checker = element("button", "", line, "Check");
  }

  addTextArea(row) {
    const label = element("label", "gv-own-words", row, this.key.label);
    this.input = element("textarea", "", label, { rows: 3, maxLength: 5000 });
  }

  // On a slide it is the room's, which is never kept and gets no verdict until it is opened.
  get attempt() {
    if (!presenting()) return attemptAt(this.key, this.work);
    return { ...this.room, checked: this.room.opened && this.room.text !== "" };
  }

  get reply() {
    const { text, checked } = this.attempt;
    return checked ? replyTo(text, this.key) : null;
  }

  // Whether our answer is on show.
  get isOpen() {
    if (presenting()) return this.room.opened;
    const hasCommitted = this.key.hasChoices ? Boolean(this.reply) : this.reply?.kind === "right";
    return this.key.explanation.length > 0 && (this.attempt.opened || hasCommitted);
  }

  // Once our answer is on show, only one's own words can still be changed.
  get isLocked() {
    return this.isOpen && !isInOwnWords(this.key);
  }

  give(text, checked) {
    if (this.isLocked) return;
    if (presenting()) {
      this.room.text = text;
    } else {
      const { tries } = this.attempt;
      const isNewTry = checked && !tries.includes(text);
      this.work.keep(this.key.id, { ...this.attempt, text, checked, tries: isNewTry ? [...tries, text] : tries });
    }
    this.show();
  }

  open() {
    this.work.keep(this.key.id, { ...this.attempt, opened: true });
    this.show();
  }

  show() {
    const { text, opened } = this.attempt;
    if (this.input) {
      if (this.input.value !== text) this.input.value = text;
      this.input.readOnly = this.isLocked;
    }
    if (this.checker) this.checker.ariaDisabled = this.isLocked;
    this.choices?.forEach((choice, i) => {
      const { value, right } = this.key.answers[i];
      choice.ariaPressed = value === text;
      choice.ariaDisabled = this.isLocked;
      choice.classList.toggle("gv-right", this.isOpen && right);
      choice.classList.toggle("gv-wrong", this.isOpen && !right && value === text);
    });
    this.opener.hidden = this.isOpen || !this.key.explanation.length || presenting();
    this.opener.textContent = isInOwnWords(this.key) && text.trim() ? "Compare with our answer" : SKIP;
    this.afresh.show(text !== "" || opened);
    this.showVerdict();
    this.showExplanation();
  }

  showVerdict() {
    const { reply } = this;
    const opening = reply?.kind === "wrong" && this.isOpen ? "✗ Not quite." : OPENINGS[reply?.kind];
    this.verdict.className = reply ? `gv-${reply.kind}` : "";
    this.verdict.textContent = reply ? `${opening} ${reply.words}`.trim() : "";
  }

  showExplanation() {
    const { explanation, key } = this;
    if (!this.isOpen) explanation.replaceChildren();
    if (!this.isOpen || explanation.hasChildNodes()) return;
    const right = key.answers.find((answer) => answer.right);
    // A key with no explanation opens only on a slide. There the right answer's reply must serve.
    const reply = this.reply?.kind === "right" ? "" : right?.words;
    const [first, ...rest] = key.explanation.length ? key.explanation : [reply];
    const opening = element("p", "", explanation);
    element("strong", "", opening, right ? `Answer: ${this.nameOf(right)}` : "Our answer.");
    opening.append(` ${first}`);
    for (const paragraph of rest) element("p", "", explanation, paragraph);
  }

  // A slide has no room to repeat a sentence, and there the choices are numbered.
  nameOf(answer) {
    const isNumbered = presenting() && this.box.querySelector(".gv-sentences");
    const name = isNumbered ? `choice ${this.key.answers.indexOf(answer) + 1}` : String(answer.shown);
    return /[.!?]$/.test(name) ? name : `${name}.`;
  }

  // The rest is for clicker.js.

  forward() {
    return this.openToRoom(true);
  }

  back() {
    return this.openToRoom(false);
  }

  openToRoom(opened) {
    if (this.room.opened === opened) return false;
    this.room.opened = opened;
    this.show();
    return true;
  }

  rewind() {
    this.room = { text: "", opened: false };
    this.show();
  }

  redraw() {
    this.explanation.replaceChildren(); // a slide names the answer by its number, and a page in full
    this.rewind();
  }

  vote(number) {
    if (!this.key.hasChoices || this.isOpen) return false;
    const choice = this.key.answers[number - 1];
    if (choice) this.give(choice.value, true);
    return true;
  }
}
