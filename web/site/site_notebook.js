// @ts-check
// A page as a notebook, with the student's answers and code in it: to download, and to take back.
// A browser may erase its storage, so this file is the copy that lasts.

import { button, element } from "../player/dom.js";
import { forFile, isReadable } from "../player/work.js";
import { cells, keepCode } from "./live_edits.js";
import { work } from "./page.js";

/** @typedef {{ cell_type: string, id: string, source: string | string[], metadata: { goldenviz?: { version: number, original: string } } }} NotebookCell */
/** @typedef {{ cells: NotebookCell[], metadata: { goldenviz?: { answers: Record<string, unknown> } } }} Notebook */

const LINK = "a.gv-notebook[download]";
const REPLACE = "This browser has other work for some of the same questions or cells. Replace it by the notebook's?";

/** @param {string} words */
export function notebookLink(words) {
  const link = /** @type {Element} */ (document.querySelector(LINK)).cloneNode();
  link.textContent = words;
  return link;
}

/** @param {NotebookCell} cell */
function textOf(cell) {
  return [cell.source].flat().join("");
}

/**
 * The code cells that a page shows. published.py adds one more, for the page's keys.
 * @param {Notebook} notebook
 */
function codeCells(notebook) {
  return notebook.cells.filter((cell) => cell.cell_type === "code" && cell.id !== "keys");
}

export function startNotebook() {
  // Each link gets the newest text just before it is followed, or saved from its menu.
  for (const name of ["click", "auxclick", "contextmenu"]) {
    document.addEventListener(name, ({ target }) => {
      const link = target instanceof Element && target.closest(LINK);
      if (link) link.setAttribute("href", URL.createObjectURL(toFile()));
    });
  }
  const place = document.querySelector(".site-keeping");
  if (place) offerToTakeBack(place);
}

/** @returns {Notebook} */
function asPublished() {
  return JSON.parse(JSON.parse(document.querySelector("script.site-notebook")?.textContent ?? ""));
}

function toFile() {
  const notebook = asPublished();
  const published = codeCells(notebook);
  // The lesson may have been changed by the time that this comes back.
  for (const cell of published) cell.metadata.goldenviz = { version: 1, original: textOf(cell) };
  cells.forEach(({ isSpare, isEdited, source }, index) => {
    if (!isEdited) return;
    const own = { cell_type: "code", id: `own-${index}`, metadata: {}, execution_count: null, outputs: [], source };
    if (isSpare) notebook.cells.push(own);
    else published[index].source = source;
  });
  const record = work.latest();
  if (record) notebook.metadata.goldenviz = forFile(record);
  return new Blob([`${JSON.stringify(notebook, null, 1)}\n`], { type: "application/x-ipynb+json" });
}

/** @param {Element} place */
function offerToTakeBack(place) {
  const input = element("input", "", place, { type: "file", accept: ".ipynb", hidden: true });
  button(place, "Open a downloaded notebook", () => input.click());
  const status = element("strong", "", null, { textContent: history.state?.outcome, role: "status" });
  place.prepend(status);
  if (history.state?.outcome) history.replaceState(null, "");
  input.onchange = async () => {
    const [file] = input.files;
    input.value = ""; // so that the same file can be chosen again
    status.textContent = await takeBack(file).catch(() => `${file.name} is not a notebook that can be read.`);
  };
}

/**
 * Adds the file's work to this browser's, and opens the page again. Or else it says why not.
 * @param {File} file
 */
async function takeBack(file) {
  /** @type {Notebook} */
  const notebook = JSON.parse(await file.text());
  if (!isThisLesson(notebook, file.name)) return `${file.name} is not this lesson's notebook. Nothing was changed.`;
  const record = notebook.metadata.goldenviz;
  const answers = record && isReadable(record) ? record.answers : {};
  const code = codeIn(notebook);
  if (!Object.keys(answers).length && !code.size) return `${file.name} holds no work that this page can take.`;

  const here = work.answers();
  const replacesAnswer = Object.keys(answers).some((id) => id in here && JSON.stringify(here[id]) !== JSON.stringify(answers[id]));
  const replacesCode = cells.some(({ key, isEdited, source }) => isEdited && (code.get(key) ?? source) !== source);
  if ((replacesAnswer || replacesCode) && !confirm(REPLACE)) return "Nothing was changed.";

  work.write({ ...here, ...answers });
  const isCodeKept = [...code].every(([key, source]) => keepCode(key, source));
  if (!work.isKept || !isCodeKept) return "This browser won't keep your work. Open the notebook in Jupyter.";
  const outcome = `Your ${code.size ? "answers and code" : "answers"} from ${file.name} are back.`;
  history.replaceState({ outcome }, "", location.pathname); // a linked problem must not replace the notebook's
  location.reload();
  return "";
}

/**
 * The file may have been renamed, or the lesson rewritten since, but hardly both.
 * @param {Notebook} notebook
 * @param {string} name
 */
function isThisLesson(notebook, name) {
  const texts = notebook.cells.map(textOf);
  const published = asPublished().cells;
  const shared = published.filter((cell) => texts.includes(textOf(cell)));
  const nameAsDownloaded = name.replace(/ ?\(\d+\)/, ""); // a browser numbers a second download
  return 2 * shared.length > published.length || nameAsDownloaded === document.querySelector(LINK)?.getAttribute("download");
}

/**
 * The student's code, by the key of the cell that it goes in. Code with no cell goes to the foot.
 * @param {Notebook} notebook
 */
function codeIn(notebook) {
  /** @type {Map<string, string>} */
  const code = new Map();
  if (!cells.length) return code;
  const ids = codeCells(asPublished()).map((cell) => cell.id);
  for (const each of codeCells(notebook)) {
    const source = textOf(each);
    const original = each.metadata.goldenviz?.original ?? cells[ids.indexOf(each.id)]?.original;
    if (!source.trim() || source === original || cells.some((cell) => cell.original === source)) continue;
    const own = cells.find((cell) => cell.editor && cell.original === original && !code.has(cell.key));
    const home = own ?? cells.find((cell) => cell.source === source);
    const empty = cells.find((cell) => cell.isSpare && !cell.isEdited && !code.has(cell.key));
    code.set((home ?? empty)?.key ?? `own ${Date.now()} ${code.size}`, source);
  }
  return code;
}
