// @ts-check
// The order in which Python runs a page's cells. Before it runs one, it runs each cell above that it
// has not yet run in its present form.

import { isAllComments, namesMade, namesUsed } from "./live_code.js";
import { cells, keepCode, keptCode } from "./live_edits.js";
import { LinkedPlayground, LiveForm } from "./live_form.js";
import { ask, enqueue, Halt, prepareFor, showStatus, stop, worker } from "./live_python.js";
import { built } from "./live_stored.js";

/** @typedef {import("./live_edits.js").Cell} Cell */

export const DONE = "Done. This cell shows nothing.";
const AFTER_A_STOP = "Your code is safe. Python's variables are gone, and the next run makes them afresh.";
const SUSPECT_ABOVE = "This cell uses code that you have changed above. Look there for a loop that never ends.";
const NO_MEMORY = "Python ran out of memory, as it does when a list grows without end.";
const ALL_COMMENTS = "Every line here starts with #, so nothing was run. Delete the # from a line that should run.";

/** @type {LinkedPlayground | undefined} The one that the page's address is about. */
export let playground;

export function takeKeptCode() {
  const kept = keptCode();
  for (const cell of cells) cell.takeKept(kept.cells[cell.key] ?? cell.original, kept.aside[cell.key]);
  for (const cell of cells) cell.dropStoredResult(changesAbove(cell));
  refresh();
}

/** @param {string} key */
export function cellWith(key) {
  return cells.findLast((cell) => cell.key === key);
}

/** @param {Cell} cell */
function cellsAbove(cell) {
  return cells.slice(0, cells.indexOf(cell));
}

/**
 * Return the cells above that make a name which this one uses, and so on upwards.
 * @param {Cell} cell
 */
function sourcesOf(cell) {
  const wanted = new Set(namesUsed(cell.source));
  return cellsAbove(cell).reverse().filter((other) => {
    if (!namesMade(`${other.source}\n${other.original}`).some((name) => wanted.has(name))) return false;
    for (const name of namesUsed(other.source)) wanted.add(name);
    return true;
  });
}

/**
 * Return text that stands for what the student has done to the cells that this one depends on.
 * @param {Cell} cell
 */
function changesAbove(cell) {
  const above = cellsAbove(cell);
  if (!above.some((other) => other.isEdited)) return "";
  const sources = sourcesOf(cell);
  const edits = sources.filter((other) => other.isEdited).map((other) => other.source);
  // A cell that is run by hand uses something up, such as a mystery's readings. Then each run counts.
  const names = namesUsed(cell.source);
  const spenders = above.filter((other) => other.isByHand && other.runs && namesUsed(other.source).some((name) => names.includes(name)));
  const runs = spenders.length ? [...sources, ...spenders].map((other) => other.runs) : [];
  return [...edits, ...runs].join("\n");
}

export function refresh() {
  for (const cell of cells) cell.refresh(changesAbove(cell));
}

/** @param {Cell} cell */
export function noteEdit(cell) {
  cell.isKept = keepCode(cell.key, cell.isEdited ? cell.source : undefined, cell.aside);
  refresh();
}

/** @param {Cell} cell */
export async function run(cell) {
  if (cell.isWaiting) return;
  cell.isWaiting = true;
  if (cell.isEdited && cell.aside !== undefined) {
    cell.aside = undefined;
    noteEdit(cell);
  }
  refresh();
  try {
    await enqueue(async () => {
      await catchUp(cell);
      await execute(cell, cell.source, false);
      cell.heldUpBy = sourcesOf(cell).findLast((other) => other.trouble);
    });
  } catch (halt) {
    if (!(halt instanceof Halt)) throw halt;
    if (halt.cell !== cell) Object.assign(cell, { remark: halt.message, heldUpBy: halt.cell });
  } finally {
    cell.isWaiting = false;
    refresh();
  }
}

// Slides have no Run buttons, so they start by running whatever the reader's edits have outdated.
export function runOutdated() {
  for (const cell of cells) {
    const isCurrent = cell.shownFrom.source === cell.source && cell.shownFrom.above === changesAbove(cell);
    if (cell.editor && !cell.isSpare && !cell.isByHand && !isCurrent) run(cell);
  }
}

/**
 * Say whether the Python that is running now has run this code in this cell.
 * @param {Cell} cell
 * @param {string} source
 */
function hasRun(cell, source) {
  return cell.hasRun?.worker === worker && cell.hasRun.source === source;
}

/**
 * Say whether to run this cell on the way to a later one.
 * @param {Cell} cell
 */
function isDue(cell) {
  if (cell.isByHand) return false;
  if (!cell.trouble) return !hasRun(cell, cell.source);
  const above = changesAbove(cell);
  if (cell.hasRun?.source !== cell.source || cell.hasRun.above !== above) return true; // it may be mended
  // A student's code that had to be stopped would most likely never end this time either.
  const seemsEndless = cell.trouble === "stopped" && (cell.isEdited || above !== "");
  return !seemsEndless && !hasRun(cell, cell.source);
}

/** @param {Cell} cell */
async function catchUp(cell) {
  for (const other of cellsAbove(cell).filter(isDue)) {
    const { source, above } = other.shownFrom;
    const isShown = source === other.source && above === changesAbove(other) && !other.trouble;
    await execute(other, other.source, isShown || !other.editor, "Running the cells above");
  }
}

/**
 * @param {Cell} cell
 * @param {string} source
 * @param {boolean} quiet A quiet run leaves the cell's results as they are, unless it fails.
 */
async function execute(cell, source, quiet, words = "Running") {
  const code = quiet && source === cell.original && !cell.outputs.forms.length ? cell.replay : source;
  const above = changesAbove(cell);
  await prepareFor(code);
  cell.hasRun = { worker, source, above };
  cell.runs += 1;
  if (!code && quiet) return;
  showStatus(words);

  // The old results stay until there are new ones, so that the page does not jump.
  const shownFrom = { source, above, isStored: false };
  const clear = () => {
    if (cell.shownFrom !== shownFrom) cell.outputs.clear();
    cell.shownFrom = shownFrom;
  };
  /** @param {{ kind: string, isOutOfMemory?: boolean }} output */
  const take = (output) => {
    if (output.kind === "error" || output.kind === "lack") cell.trouble = "error";
    if (cell.editor) clear(); // a cell that can't be run again must keep its picture
    cell.outputs.add(output);
    if (output.isOutOfMemory) stop(NO_MEMORY);
  };
  cell.trouble = cell.remark = "";
  cell.heldUpBy = undefined;
  cell.editor?.markLine(null);
  try {
    await ask({ kind: "run", cell: cell.key, source: code, quiet, lacking: built.lacking }, take);
  } catch (halt) {
    if (!(halt instanceof Halt)) throw halt;
    halt.cell = cell;
    cell.trouble = "stopped";
    cell.remark = `${halt.message} ${AFTER_A_STOP} ${above && !cell.isEdited ? SUSPECT_ABOVE : ""}`;
    throw halt;
  } finally {
    if (!quiet) clear();
  }
  if (!quiet && !cell.outputs.box.children.length) cell.remark = isAllComments(source) ? ALL_COMMENTS : DONE;
}

/**
 * @param {Cell} cell
 * @param {HTMLElement} box
 * @param {{ plan: string, parts: object }} stored
 */
export function makeForm(cell, box, stored) {
  const number = cell.outputs.forms.length;
  /** @type {(form: LiveForm, event: { kind: string }) => Promise<void>} */
  const send = (form, event) => enqueue(() => carry(cell, number, form, event)).finally(refresh);
  const isPlayground = JSON.parse(stored.plan).id.startsWith("playground ");
  if (isPlayground && (!playground || playground.isClosed)) {
    const isFirst = !playground;
    playground = new LinkedPlayground(box, stored, send);
    playground.start(isFirst);
    return playground;
  }
  const form = new LiveForm(box, stored, send);
  form.start(true);
  return form;
}

/**
 * Take a form's event to Python, and show the parts that come back.
 * @param {Cell} cell
 * @param {number} number The form's place among the cell's.
 * @param {LiveForm} form
 * @param {{ kind: string }} event
 */
async function carry(cell, number, form, event) {
  if (form.isClosed) return;
  const request = { kind: "event", cell: cell.key, form: number };
  const { source } = cell.shownFrom;
  if (!hasRun(cell, source)) {
    await catchUp(cell);
    await execute(cell, source, true);
    if (form.isClosed) return; // the cell failed, and its error has taken the form's place
  }
  showStatus("Working");
  // A Python that has just made the form does not know how far the game has got.
  if (form.madeBy !== cell.hasRun && event.kind !== "resume" && form.reply.state) {
    await ask({ ...request, event: { kind: "resume", state: form.reply.state } });
  }
  form.madeBy = cell.hasRun;
  await ask({ ...request, event }, ({ name, content }) => form.show(name, content));
}
