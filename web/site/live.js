// The script of every page of the live site. Until it is known that this browser can run Python, the
// page is just as on the plain site.

// These two come first, and in this order, for what they do as they load.
import { storedOutputs } from "./live_stored.js";
import { pageNotebook } from "./site.js";

import { element } from "../player/dom.js";
import { Lesson } from "./live_lesson.js";
import { canRunPython } from "./live_python.js";
import { notebookLink } from "./site_notebook.js";

const main = document.querySelector("main");

function sayItCannot() {
  const words = "This browser can't run Python in the page, so the code here is for reading. To run it, use ";
  const note = element("p", "needs-python live-cannot", main, words);
  note.append(notebookLink("the notebook"), ".");
  const title = main.querySelector(":scope > h1");
  if (title) title.after(note);
  else main.prepend(note);
}

// An empty cell at the foot of the page.
function addSpare(lesson, key, words) {
  element("p", "live-own", main, words);
  lesson.addCell(element("div", "live-spare", main), { key, source: "", isSpare: true });
}

function addCells(lesson, cells) {
  const boxes = [...storedOutputs.keys()].map((outputs) => outputs.closest(".gv-cell"));
  cells.forEach((about, index) => lesson.addCell(boxes[index], about));
  addSpare(lesson, "last", "A cell of your own. It can use all that the cells above have made.");
  // The site may have been built again, without a cell that this student has changed.
  for (const key of Object.keys(lesson.edits.all().cells)) {
    if (!lesson.cellWith(key)?.editor) addSpare(lesson, key, "You wrote this in a cell that has since been changed or removed, or that you added in Jupyter.");
  }
}

// The editors have moved whatever the link pointed at. After a reload, the browser picks the place.
function goToLinkedPart(lesson) {
  if (performance.getEntriesByType("navigation")[0]?.type !== "navigate") return;
  const problem = lesson.playground?.isFromLink ? lesson.playground.box : null;
  (document.querySelector(":target") ?? problem)?.scrollIntoView({ behavior: "instant" });
}

async function startLive(data) {
  if (!(await canRunPython())) return sayItCannot();
  const lesson = new Lesson(data);
  addCells(lesson, data.cells);
  lesson.open();
  pageNotebook.lesson = lesson;
  const credit = element("p", "", document.querySelector(".site-foot") ?? main, "Python runs in your browser, on Pyodide. ");
  element("a", "", credit, "Licences").href = data.licences;
  goToLinkedPart(lesson);
  document.body.classList.add("live");
}

const script = document.querySelector("script.site-live");
if (script) startLive(JSON.parse(script.textContent));
