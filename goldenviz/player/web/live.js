// The script of every page of the live site. Until it is known that this browser can run Python, the
// page is just as on the plain site.

// These two come first, and in this order, for what they do as they load.
import { storedOutputs } from "./live_stored.js";
import { pageWork } from "./site.js";

import { element } from "./dom.js";
import { Lesson } from "./live_lesson.js";
import { notebookLink, offerOwnNotebook } from "./live_notebook.js";
import { canRunPython } from "./live_python.js";

const OWN_CELL = "A cell of your own. It can use all that the cells above have made.";
const main = document.querySelector("main");

function sayItCannot() {
  const words = "This browser can't run Python in the page, so the code here is for reading. To run it, use ";
  const note = element("p", "needs-python live-cannot", main, words);
  note.append(notebookLink("the notebook"), ".");
  const title = main.querySelector(":scope > h1");
  if (title) title.after(note);
  else main.prepend(note);
}

function spareBox(words = "") {
  if (words) element("p", "live-own", main, words);
  return element("div", "live-spare", main);
}

function addCells(lesson, cells) {
  const boxes = [...storedOutputs.keys()].map((outputs) => outputs.closest(".gv-cell"));
  const spares = new Map(); // by the box that each goes over
  for (const about of cells) {
    const isLast = about === cells.at(-1);
    const box = about.isSpare ? spareBox(isLast ? OWN_CELL : "") : boxes.shift();
    if (about.isSpare && !isLast) spares.set(boxes[0], box);
    lesson.addCell(box, about);
  }
  // The next cell is most often the answer box that a spare one is meant for. They share its rule.
  for (const [next, spare] of spares) {
    if (next.querySelector(".gv-exercise")) next.prepend(spare);
    else next.before(spare);
  }

  // The site may have been built again, without a cell that this student has changed.
  for (const key of lesson.edits.all().keys()) {
    if (lesson.cellWith(key)?.editor) continue;
    const box = spareBox("You wrote this in a cell that has since been changed or removed.");
    lesson.addCell(box, { ...cells.at(-1), key });
  }
}

async function startLive(data) {
  if (!(await canRunPython())) return sayItCannot();
  const lesson = new Lesson(data);
  addCells(lesson, data.cells);
  lesson.open();
  offerOwnNotebook(lesson.cells, pageWork);
  const credit = element("p", "", document.querySelector(".site-foot") ?? main, "Python runs in your browser, on Pyodide. ");
  element("a", "", credit, "Licences").href = data.licences;
  document.body.classList.add("live");
}

const script = document.querySelector("script.site-live");
if (script) startLive(JSON.parse(script.textContent));
