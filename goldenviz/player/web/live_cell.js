// One code cell on the page: its editor, its buttons, its results, and a line on how they stand.

import { button, element } from "./dom.js";
import { Editor } from "./live_editor.js";
import { notebookLink } from "./live_notebook.js";
import { Outputs, sayWhatIsNeeded } from "./live_outputs.js";

export const DONE = "Done. This cell shows nothing.";

export class Cell {
  // `about` is from lesson.py. `lesson` is told when the student edits, runs or stops.
  constructor(box, about, lesson) {
    const { key, source, replay = "", needs = "", forms = [], isSpare = false } = about;
    Object.assign(this, { box, lesson, key, replay, isSpare, original: source, storedForms: forms });
    this.editor = null; // an answer box has no code to show, and a cell that can't run has none to edit
    this.isWaiting = false;
    this.isKept = true;
    this.beforeReset = null; // the student's code, until they change the cell again
    this.hasRun = null; // { worker, source }: which Python last ran it, and what the code was
    this.shownFrom = { source, above: "" }; // the code that its results come from
    this.trouble = ""; // why its last run did not finish: "error", "stopped" or "broken"
    this.remark = ""; // about its last run

    const listing = box.querySelector("pre.code:not(.gv-outputs *)");
    const results = box.querySelector(".gv-outputs") ?? element("div", "gv-outputs", box);
    const makeForm = (formBox, number, form) => lesson.makeForm(this, formBox, number, form);
    this.outputs = new Outputs(results, key, makeForm, (other) => lesson.cellWith(other));
    if (needs) this.sayNeeds(needs);
    else if (listing || isSpare) this.addEditor(listing);
  }

  get source() {
    return this.editor?.text ?? this.original;
  }

  get isEdited() {
    return this.source !== this.original;
  }

  sayNeeds(needs) {
    const { box } = this.outputs;
    for (const note of box.querySelectorAll(":scope > .needs-python")) note.remove();
    if (box.children.length) sayWhatIsNeeded(box, needs, "Its result was made beforehand. ");
    else sayWhatIsNeeded(this.box.querySelector("details") ?? box, needs);
  }

  addEditor(listing) {
    const frame = element("div", "live-code", this.box);
    if (listing) listing.replaceWith(frame);
    else this.box.prepend(frame);
    const run = () => this.lesson.run(this);
    const label = this.isSpare ? "Your own Python code" : "Python code";
    this.editor = new Editor(frame, `${label}. Shift+Enter runs it. Escape, then Tab, leaves it.`, { change: () => this.changed(), run });
    this.editor.text = this.original;
    this.original = this.shownFrom.source = this.editor.text; // a text area has its own line endings
    if (this.isSpare) this.editor.input.placeholder = "Your own code goes here";

    const tools = element("div", "live-tools", frame);
    this.addIndentButton(tools, "⇤", "Indent less", -1);
    this.addIndentButton(tools, "⇥", "Indent more", 1);
    this.resetButton = button(tools, "", () => this.reset());
    this.runButton = button(tools, "", () => (this.isWaiting ? this.lesson.stop() : run()));
    this.runButton.className = "live-run";
    this.note = element("p", "live-note", this.box);
    this.note.role = "status";
    (frame.closest("details") ?? frame).after(this.note);
  }

  // A keyboard on a screen has no Tab key.
  addIndentButton(tools, sign, name, direction) {
    const made = element("button", "live-indent", tools, sign);
    made.type = "button";
    made.ariaLabel = name;
    made.onmousedown = (event) => event.preventDefault(); // the caret and the keyboard stay
    made.onclick = () => this.editor.shift(direction);
  }

  // Puts in code that the browser has kept.
  takeKept(code) {
    if (!this.editor || code === this.source || !this.isKept) return;
    this.editor.text = code;
    this.remark = "";
    if (this.isEdited) this.unfold();
  }

  unfold() {
    const fold = this.editor.box.closest("details");
    if (fold) fold.open = true;
  }

  reveal(line) {
    this.unfold();
    this.editor.goTo(line);
  }

  changed() {
    this.beforeReset = null;
    this.remark = "";
    this.lesson.noteEdit(this);
  }

  // The same button takes a reset back.
  reset() {
    const [own, earlier] = [this.source, this.beforeReset];
    this.editor.text = earlier ?? this.original;
    this.beforeReset = earlier === null ? own : null;
    if (earlier === null) {
      this.shownFrom = { source: this.original, above: "" };
      this.trouble = this.remark = "";
      this.hasRun = null;
      this.outputs.restore(this.storedForms);
    }
    this.lesson.noteEdit(this);
  }

  // `above` stands for the student's changes to the cells that this one depends on.
  refresh(above) {
    if (!this.editor) return;
    const isOwnChange = this.source !== this.shownFrom.source;
    const hasResults = this.outputs.box.children.length > 0;
    const isOld = hasResults && (isOwnChange || above !== this.shownFrom.above);
    this.box.classList.toggle("live-edited", this.isEdited);
    this.box.classList.toggle("live-old", isOld);
    this.box.dataset.state = this.isWaiting ? "running" : this.trouble || "idle";
    this.runButton.textContent = this.isWaiting ? "Stop" : "Run";
    this.resetButton.textContent = this.beforeReset === null ? "Reset" : "Undo reset";
    this.resetButton.hidden = !this.isEdited && this.beforeReset === null && !(this.trouble && hasResults);
    this.resetButton.disabled = this.isWaiting;

    let words = this.remark;
    if (isOld && isOwnChange) words += " The result below is from before you changed this code. Press Run.";
    else if (isOld) words += " Code above has changed, so the result below may be out of date. Press Run.";
    this.say(this.isWaiting ? "" : words.trim());
  }

  // A screen reader would speak the same words again at every key, if they were written again.
  say(words) {
    const unkept = this.isEdited && !this.isKept ? " This browser won't keep your code. Before you leave, " : "";
    if (this.said === words + unkept) return;
    this.said = words + unkept;
    this.note.textContent = this.said;
    this.note.classList.toggle("live-caution", ![DONE, ""].includes(this.said));
    if (unkept) this.note.append(notebookLink("download the notebook"), ".");
  }
}
