// What stands under a cell's code. The worker's Python lists the kinds of output.

import { button, element } from "../player/dom.js";
import { cellWith, makeForm } from "./live_lesson.js";
import { notebookLink } from "./site_notebook.js";
import { storedOutputs } from "./live_stored.js";
import { startWithin } from "./page.js";

export function sayWhatIsNeeded(parent, needs, aboutResult = "") {
  const isFile = needs.startsWith("the file ");
  const words = isFile ? `uses ${needs}, which is not on this site` : `needs ${needs}, which this page lacks`;
  const note = element("p", "needs-python", parent, `This cell ${words}. ${aboutResult}To run it, use `);
  note.append(notebookLink("the notebook"), ".");
}

export class Outputs {
  constructor(box, cell) {
    this.box = box;
    this.cell = cell;
    this.forms = [];
  }

  clear() {
    for (const host of this.box.querySelectorAll(".gv-player")) host.gvPlayer.close();
    for (const form of this.forms.splice(0)) form.close();
    this.box.replaceChildren();
  }

  // The plain site shows a still for each form, and says that it needs Python. Now it has Python.
  enliven() {
    for (const note of this.box.querySelectorAll(":scope > .needs-python")) note.remove();
    const stills = this.box.querySelectorAll(":scope > .output:has(> .gv-still)");
    this.cell.storedForms.forEach((form, index) => stills[index].replaceWith(this.addForm(form)));
  }

  restore() {
    this.clear();
    this.box.append(...(storedOutputs.get(this.box)?.cloneNode(true).childNodes ?? []));
    startWithin(this.box);
    this.enliven();
  }

  add(output) {
    const { kind } = output;
    if (kind === "text" || kind === "warning") this.addText(output);
    else if (kind === "html") this.addHtml(output);
    else if (kind === "form") this.addForm(output);
    else if (kind === "file") this.addFile(output);
    else if (kind === "error") this.addError(output);
    else if (kind === "lack") sayWhatIsNeeded(this.box, output.needs);
    else element("p", "live-notice", this.box, output.text);
  }

  addText({ kind, text }) {
    const classes = kind === "warning" ? "output printed alarm" : "output printed";
    let printed = this.box.lastElementChild;
    if (printed?.className !== classes) printed = element("pre", classes, this.box, { tabIndex: 0 });
    printed.append(text);
  }

  // It comes from goldenviz, which escapes what it shows, or from the student's own code.
  addHtml({ html }) {
    const box = element("div", "", this.box, { innerHTML: html });
    if (!box.querySelector("script[type='application/json']")) {
      box.className = "output";
      box.tabIndex = 0; // it may have to scroll
    }
    startWithin(box);
  }

  addForm(form) {
    const box = element("div", "", this.box);
    this.forms.push(makeForm(this.cell, box, form));
    return box;
  }

  addFile({ name, content }) {
    const link = element("a", "", element("p", "live-file", this.box, "The cell wrote a file: "), `download ${name}`);
    link.href = `data:application/octet-stream;base64,${content}`;
    link.download = name;
  }

  addError({ text, places }) {
    const box = element("div", "live-error", this.box);
    element("p", "", box, text).role = "alert";
    // Where it happened comes first, and then the lines that led there.
    [...places].reverse().forEach((place, index) => this.addPlace(box, place, index ? "Called from" : "At"));
  }

  addPlace(box, { cell: key, line, text, function: name, column }, opening) {
    const cell = cellWith(key);
    // The line's number means nothing in the editor once the code there has been changed.
    const isStillThere = cell.editor?.text.split("\n")[line - 1] === text;
    const row = element("p", "place", box, `${opening} `);
    const words = `line ${line}${cell === this.cell ? "" : " of another cell"}`;
    if (isStillThere) button(row, words, () => cell.reveal(line));
    else row.append(`${words}, as it was when that cell was last run`);
    row.append(name ? `, in ${name}:` : ":");
    const margin = text.length - text.trimStart().length;
    const pointer = column > margin ? `\n${" ".repeat(column - margin - 1)}^` : "";
    element("pre", "", box, text.trim() + pointer).tabIndex = 0;
    if (isStillThere && !box.querySelector(".place ~ .place")) cell.editor.markLine(line);
  }
}
