// An answer box. It checks a number or a choice in the browser, so it works offline too.

import { Afresh } from "./afresh.js";
import { button, element, textField } from "./dom.js";
import { judge } from "./judge.js";
import { listenForKeys } from "./keys.js";

const OPENINGS = { right: "✓ Right.", wrong: "✗ Not yet.", unsure: "" };

// What is kept is what the student gave: { text, checked }. So a corrected key judges it anew.
export class Exercise {
  // `key` is what exercises.py wrote.
  constructor(box, key, work) {
    this.key = key;
    this.work = work;
    listenForKeys();
    box.classList.add("gv-exercise", "tex2jax_ignore", "mathjax_ignore");
    box.tabIndex = -1;
    const row = element("div", "gv-question", box);
    if (key.hasChoices) this.addChoices(row);
    else this.addNumberField(row);
    this.afresh = new Afresh(row, work, "this answer", () => {
      work.forget([key.id]);
      this.show();
    });
    this.verdict = element("p", "", box);
    this.verdict.role = "status";
    work.whenAllForgotten(() => this.show());
    this.show();
  }

  addChoices(row) {
    row.role = "group";
    row.ariaLabel = this.key.label;
    this.choices = this.key.answers.map(({ value }) => button(row, value, () => this.give(value, true)));
  }

  addNumberField(row) {
    const form = element("form", "gv-question", row);
    this.input = textField(form, this.key.label);
    this.input.size = 14;
    this.input.maxLength = 200;
    this.input.oninput = () => this.give(this.input.value, false);
    element("button", "", form, "Check");
    form.onsubmit = (event) => {
      event.preventDefault();
      this.give(this.input.value, true);
    };
  }

  give(text, checked) {
    this.work.keep(this.key.id, { text, checked });
    this.show();
  }

  replyTo(text) {
    if (!this.key.hasChoices) return judge(text, this.key);
    const picked = this.key.answers.find(({ value }) => value === text);
    return picked && { kind: picked.right ? "right" : "wrong", words: picked.words };
  }

  show() {
    const { text = "", checked = false } = this.work.answers()[this.key.id] ?? {};
    if (this.input && this.input.value !== text) this.input.value = text;
    for (const choice of this.choices ?? []) choice.ariaPressed = choice.textContent === text;
    const reply = checked ? this.replyTo(text) : null;
    this.verdict.className = reply ? `gv-${reply.kind}` : "";
    this.verdict.textContent = reply ? `${OPENINGS[reply.kind]} ${reply.words}`.trim() : "";
    this.afresh.show(text !== "");
  }
}
