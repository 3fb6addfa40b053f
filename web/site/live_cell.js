// One code cell on the page: its editor, its buttons, its results, and a line on how they stand.

import { button, element, write } from "../player/dom.js";
import { Editor } from "./live_editor.js";
import { DONE, noteEdit, run } from "./live_lesson.js";
import { stop } from "./live_python.js";
import { notebookLink } from "./site_notebook.js";
import { Outputs, sayWhatIsNeeded } from "./live_outputs.js";

const IMPATIENCE_MILLISECONDS = 700;

export class Cell {
  editor; // an answer box has no code to show, and a cell that can't run has none to edit
  isWaiting = false;
  isKept = true;
  aside; // the code that Reset took away, until other code of the student's is run
  hasRun; // { worker, source, above }: which Python last ran it, and what the code was
  runs = 0;
  trouble = ""; // why its last run did not finish: "error" or "stopped"
  remark = ""; // about its last run
  heldUpBy; // a cell above whose trouble affected that run

  // The second argument is what the build wrote about this cell.
  constructor(box, { key, source, replay = "", needs, forms = [], isSpare = false, isByHand = false }) {
    this.box = box;
    this.key = key;
    this.original = source;
    this.replay = replay;
    this.storedForms = forms;
    this.isSpare = isSpare;
    this.isByHand = isByHand;
    this.shownFrom = { source, above: "", isStored: true }; // the code that its results come from

    const listing = box.querySelector("pre.code:not(.gv-outputs *)");
    const results = box.querySelector(".gv-outputs") ?? element("div", "gv-outputs", box);
    this.outputs = new Outputs(results, this);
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
    for (const note of box.querySelectorAll(":scope > :is(.needs-python, .needs-jupyter)")) note.remove();
    if (box.children.length) sayWhatIsNeeded(box, needs, "Its result was made beforehand. ");
    else return sayWhatIsNeeded(this.box.querySelector("details") ?? box, needs);
    this.unchanging = element("p", "live-note live-caution", box, "This result can't show your changes to the code above.");
  }

  addEditor(listing) {
    const frame = element("div", "live-code", this.box);
    if (listing) listing.replaceWith(frame);
    else this.box.prepend(frame);
    const label = this.isSpare ? "Your own Python code" : "Python code";
    this.editor = new Editor(frame, `${label}. Shift+Enter runs it. Escape, then Tab, leaves it.`, { change: () => this.changed(), run: () => run(this) });
    this.editor.text = this.original;
    this.original = this.shownFrom.source = this.editor.text; // a text area has its own line endings
    if (this.isSpare) this.editor.input.placeholder = "Your own code goes here";

    const tools = element("div", "live-tools", frame);
    this.addIndentButton(tools, "⇤", "Indent less", -1);
    this.addIndentButton(tools, "⇥", "Indent more", 1);
    this.undoButton = button(tools, "Undo reset", () => this.undoReset());
    this.resetButton = button(tools, "Reset", () => this.reset());
    this.runButton = button(tools, "", (event) => this.runOrStop(event.timeStamp));
    this.runButton.className = "live-run";
    this.note = element("p", "live-note", this.box, { role: "status" });
    (frame.closest("details") ?? frame).after(this.note);
  }

  // A keyboard on a screen has no Tab key.
  addIndentButton(tools, sign, name, direction) {
    element("button", "live-indent", tools, {
      textContent: sign,
      ariaLabel: name,
      onmousedown: (event) => event.preventDefault(), // the caret and the keyboard stay
      onclick: () => this.editor.shift(direction),
    });
  }

  // Puts in what the browser has kept.
  takeKept(code, aside) {
    if (!this.editor || !this.isKept) return;
    this.aside = aside;
    if (code === this.source) return;
    this.editor.text = code;
    this.remark = "";
    if (this.isEdited) this.unfold();
  }

  // The site's own result says nothing of code that the student has come back to, and may seem to
  // judge it. What holds their answers stays.
  dropStoredResult(above) {
    const holdsAnswers = this.storedForms.length || this.outputs.box.querySelector(".gv-exercise, .gv-fog, .gv-tally");
    if (!this.editor || !this.shownFrom.isStored || !this.whyOld(above) || holdsAnswers) return;
    this.outputs.clear();
    this.shownFrom = { source: null, above };
    this.remark = "Press Run to see the result of your code.";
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
    this.remark = "";
    noteEdit(this);
  }

  // A second press that comes soon after Run is impatience, and not a wish to stop.
  runOrStop(time) {
    if (this.isWaiting && time - this.pressedAt < IMPATIENCE_MILLISECONDS) return;
    this.pressedAt = time;
    if (this.isWaiting) stop();
    else run(this);
  }

  reset() {
    if (this.isEdited) this.aside = this.source;
    this.editor.text = this.original;
    this.shownFrom = { source: this.original, above: "", isStored: true };
    this.trouble = "";
    this.hasRun = this.heldUpBy = undefined;
    this.outputs.restore();
    this.changed();
    this.runButton.focus(); // the button that was pressed is now hidden
  }

  // Whatever has been typed since the reset is put aside in turn.
  undoReset() {
    [this.editor.text, this.aside] = [this.aside, this.isEdited ? this.source : undefined];
    this.changed();
    this.runButton.focus();
  }

  // `above` stands for the student's changes to the cells that this one depends on.
  refresh(above) {
    if (this.unchanging) this.unchanging.hidden = !above;
    if (!this.editor) return;
    const whyOld = this.whyOld(above);
    this.box.classList.toggle("live-edited", this.isEdited);
    this.box.classList.toggle("live-old", Boolean(whyOld));
    this.box.dataset.state = this.isWaiting ? "running" : this.trouble || "idle";
    this.runButton.textContent = this.isWaiting ? "Stop" : "Run";
    this.resetButton.hidden = !this.isEdited && !(this.trouble && this.original);
    this.undoButton.hidden = this.aside === undefined;
    this.resetButton.disabled = this.undoButton.disabled = this.isWaiting;
    if (!this.heldUpBy?.trouble) this.heldUpBy = undefined;
    this.say(this.isWaiting ? "" : `${this.remark} ${whyOld}`.trim());
  }

  // Empty if the results belong to the code as it now is.
  whyOld(above) {
    const { source, isStored } = this.shownFrom;
    if (!this.outputs.box.children.length) return "";
    if (source !== this.source) {
      return isStored ? "The result below is from the lesson's own code. Press Run for yours." : "The result below is from before you changed this code. Press Run.";
    }
    if (above === this.shownFrom.above) return "";
    return isStored ? "The result below does not show your work above. Press Run." : "Something above has changed, so the result below may be out of date. Press Run.";
  }

  say(words) {
    const parts = [words];
    if (this.heldUpBy && !this.isWaiting) {
      const goThere = () => this.heldUpBy.box.scrollIntoView({ block: "center" });
      parts.push(" A cell above did not finish. ", button(null, "Go to that cell", goThere));
    }
    if (this.isEdited && !this.isKept) {
      parts.push(" This browser won't keep your code. Before you leave, ", notebookLink("download the notebook"), ".");
    }
    write(this.note, ...parts);
    this.note.classList.toggle("live-caution", ![DONE, ""].includes(this.note.textContent));
  }
}
