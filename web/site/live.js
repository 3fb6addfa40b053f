// The script of every page of the live site. Until it is known that this browser can run Python, the
// page is just as on the plain site.

// These two come first, and in this order, for what they do as they load.
import { built, storedOutputs } from "./live_stored.js";
import "./site.js";

import { element } from "../player/dom.js";
import { presenting } from "../slides/clicker.js";
import { Cell } from "./live_cell.js";
import { cells, keptCode, whenCodeChangesElsewhere } from "./live_edits.js";
import { cellWith, playground, refresh, runOutdated, takeKeptCode } from "./live_lesson.js";
import { canRunPython } from "./live_python.js";
import { notebookLink } from "./site_notebook.js";
import { afterSlides } from "./site_slides.js";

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
function addSpare(key, words) {
  element("p", "live-own", main, words);
  cells.push(new Cell(element("div", "live-spare", main), { key, source: "", isSpare: true }));
}

function addCells() {
  const boxes = [...storedOutputs.keys()].map((outputs) => outputs.closest(".gv-cell"));
  cells.push(...built.cells.map((about, index) => new Cell(boxes[index], about)));
  addSpare("last", "A cell of your own. It can use all that the cells above have made.");
  // The site may have been built again, without a cell that this student has changed.
  for (const key of Object.keys(keptCode().cells)) {
    if (!cellWith(key)?.editor) addSpare(key, "You wrote this in a cell that has since been changed or removed, or that you added in Jupyter.");
  }
}

// The editors have moved whatever the link pointed at. After a reload, the browser picks the place.
function goToLinkedPart() {
  if (performance.getEntriesByType("navigation")[0]?.type !== "navigate") return;
  const problem = playground?.isFromLink ? playground.box : null;
  (document.querySelector(":target") ?? problem)?.scrollIntoView({ behavior: "instant" });
}

async function startLive() {
  if (!Object.keys(keptCode().cells).length) await afterSlides();
  if (!(await canRunPython())) return sayItCannot();
  addCells();
  takeKeptCode();
  whenCodeChangesElsewhere(takeKeptCode);
  for (const cell of cells) if (cell.editor) cell.outputs.enliven();
  refresh();
  const credit = element("p", "", document.querySelector(".site-foot") ?? main, "Python runs in your browser, on Pyodide. ");
  element("a", "", credit, "Licences").href = built.licences;
  goToLinkedPart();
  document.body.classList.add("live");
  document.addEventListener("gv-slides-started", runOutdated);
  if (presenting()) runOutdated();
}

if (built) startLive();
