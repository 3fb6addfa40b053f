// @ts-check
// Which parts of a page make each slide. A page has no box round a cell, but only a comment before
// it that gives its Slide Type, so the boxes are made for as long as the slides last.

import { element } from "../player/dom.js";
import { findAll } from "../slides/clicker.js";
import { setSizes } from "../slides/deck.js";

const MARK = /^slide type:(.*)$/;
const STARTS = ["slide", "subslide"];
// What the live site adds after the last cell.
const NOT_THE_LESSON = ".live-own, .live-spare";
// A page with no Slide Types is shared out at these sizes, which leave room for an answer to open.
const PLANNED_TYPE = 22;
const PLANNED_PICTURE = 800;

/** @typedef {{ box: HTMLElement, type: string, height: number }} Cell */

/** @param {Node} node */
function typeGivenBy(node) {
  return node instanceof Comment ? node.data.match(MARK)?.[1] : undefined;
}

/**
 * Put a box round each cell, or else round each paragraph, heading and the like.
 * @param {HTMLElement} main
 * @param {boolean} byCell
 */
function wrap(main, byCell) {
  /** @type {Cell[]} */
  const cells = [];
  let type = "";
  for (const node of [...main.childNodes]) {
    if (node instanceof Element && node.matches(NOT_THE_LESSON)) break;
    type = typeGivenBy(node) ?? type;
    if (byCell ? typeGivenBy(node) !== undefined : node instanceof Element) {
      const box = element("div", "slide-box", null, { tabIndex: -1 });
      node.before(box);
      cells.push({ box, type, height: 0 });
    }
    cells.at(-1)?.box.append(node);
  }
  return cells;
}

/** @param {HTMLElement} main */
export function unwrapCells(main) {
  for (const box of findAll(".slide-box", main)) box.replaceWith(...box.childNodes);
}

/** @param {Cell[]} cells */
function measure(cells) {
  setSizes(PLANNED_TYPE, PLANNED_PICTURE);
  for (const { box } of cells) box.classList.add("slide-cell", "on-slide");
  for (const cell of cells) cell.height = cell.box.offsetHeight;
  for (const { box } of cells) box.classList.remove("slide-cell", "on-slide");
}

/**
 * The rule for a page with no Slide Types: a heading starts a slide, and so does what would not fit.
 * @param {Cell[]} cells
 * @param {number} room
 */
function chooseTypes(cells, room) {
  // A heading or a question stays with what follows it.
  const leadsOn = (/** @type {Cell | undefined} */ cell) => cell?.box.querySelector(":scope > :is(h1, h2, h3, h4, [data-question])");
  let used = 0;
  cells.forEach((cell, index) => {
    const needed = cell.height + (leadsOn(cell) ? (cells[index + 1]?.height ?? 0) : 0);
    const isFull = used + needed > room && !leadsOn(cells[index - 1]);
    if (isFull || cell.box.querySelector(":scope > :is(h1, h2, h3)")) {
      cell.type = "slide";
      used = 0;
    }
    used += cell.height;
  });
}

/**
 * List the slides, each as its fragments, and each of those as its cells' boxes.
 * @param {HTMLElement} main
 */
export function cutIntoSlides(main) {
  const hasTypes = [...main.childNodes].some((node) => STARTS.includes(typeGivenBy(node) ?? ""));
  const cells = wrap(main, hasTypes).filter(({ type }) => type !== "skip");
  measure(cells);
  if (!hasTypes) chooseTypes(cells, main.clientHeight);

  /** @type {Cell[][][]} */
  const slides = [[[]]];
  for (const cell of cells) {
    if (STARTS.includes(cell.type)) slides.push([[]]);
    else if (cell.type === "fragment") slides.at(-1)?.push([]);
    if (cell.box.children.length) slides.at(-1)?.at(-1)?.push(cell);
  }
  // A private cell, or folded code, would make a press that shows nothing.
  const seen = slides
    .map((slide) => slide.filter((fragment) => fragment.some(({ height }) => height)))
    .filter((slide) => slide.length)
    .map((slide) => slide.map((fragment) => fragment.map(({ box }) => box)));
  for (const box of seen.flat(2)) box.classList.add("slide-cell");
  return seen;
}
