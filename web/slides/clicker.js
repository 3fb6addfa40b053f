// @ts-check
// What one press of a clicker does: it steps something on the slide, or else shows what comes next.
// Nothing here waits, so quick presses can't be lost or overtake each other.

/**
 * What shows the slides: jupyterlab-deck (lab.js), or a page of the site (site/site_slides.js).
 * @typedef {object} Stage
 * @property {string} root A selector for the box that holds the slides.
 * @property {string} scroller One for the box that scrolls if a slide is too tall.
 * @property {string} cell One for every cell.
 * @property {string} onSlide One that also matches each cell of the slide on the screen.
 * @property {string} shown One that also matches those whose turn has come.
 * @property {string} unwrapped One for code, tables and formulas, which large type could push off the side.
 * @property {() => number} footHeight How many pixels must stay clear at the foot of the screen.
 * @property {(cell: HTMLElement) => void} show Shows a cell's slide, as far as that cell.
 * @property {(key: string, isHeld: boolean) => void} move Acts on a key, by way of deck.js's `move`.
 * @property {(event: KeyboardEvent) => boolean} leave Ends the slides if this Escape should, and says so.
 */

/**
 * The `gvSteps` of an element of class gv-stepped.
 * @typedef {object} Steps
 * @property {() => boolean} forward Takes one step, and returns false if there was none to take.
 * @property {() => boolean} back
 * @property {() => void} rewind Goes to the beginning.
 * @property {(number: number) => boolean} [vote] Marks the room's choice, or returns false if nothing is asked.
 * @property {() => void} [redraw] The slides have started or stopped.
 */

const STEPPED = ".gv-stepped, details";

/** @type {Stage} */
export let stage;

/** @param {Stage} given */
export function setStage(given) {
  stage = given;
}

// In a notebook each widget has its own copy of this module, and only one copy has the stage.
export function presenting() {
  return document.body.matches("[data-jp-deck-mode='presenting'], .gv-presenting");
}

/**
 * @param {string} selector
 * @param {ParentNode} within
 * @returns {(HTMLElement & { gvSteps?: Steps, gvPlayer?: any })[]}
 */
export function findAll(selector, within = document) {
  return /** @type {HTMLElement[]} */ ([...within.querySelectorAll(selector)]);
}

// The cells of the slide on the screen, or whatever in them matches the selector.
export function onSlide(selector = "") {
  return findAll(`${stage.cell}${stage.onSlide} ${selector}`);
}

// The slide's cells, less the fragments that are still to come.
export function shownCells() {
  return onSlide().filter((cell) => cell.matches(stage.shown));
}

/**
 * A stage shows a cell along with the next, so go on to the last one that belongs with it.
 * @param {HTMLElement | null | undefined} cell
 */
export function showCell(cell) {
  for (let done = null; cell && cell !== done; cell = shownCells().at(-1)) {
    stage.show(cell);
    done = cell;
  }
}

/**
 * Show the next fragment or slide (by 1) or the one before (by -1), and say whether there was one.
 * Only the stage knows each cell's slide type, so we try cells until the screen has moved that way.
 * @param {number} by
 * @param {HTMLElement | null | undefined} from With null, it shows the first slide.
 */
export function turn(by, from = shownCells().at(-1)) {
  const cells = findAll(stage.cell);
  const start = from ? cells.indexOf(from) : -1;
  for (let i = start + by; cells[i]; i += by) {
    showCell(cells[i]);
    const last = shownCells().at(-1);
    if (last && Math.sign(cells.indexOf(last) - start) === by) return true;
  }
  showCell(from);
  return false;
}

/**
 * @param {HTMLElement} details
 * @returns {Steps}
 */
function stepsOfFold(details) {
  /** @param {boolean} open */
  const setOpen = (open) => details.hasAttribute("open") !== details.toggleAttribute("open", open);
  return { forward: () => setOpen(true), back: () => setOpen(false), rewind: () => setOpen(false) };
}

/**
 * List the steps of each thing in these cells, in order. What is inside a stepped thing is its own affair.
 * @param {HTMLElement[]} cells
 */
function stepsIn(cells) {
  const found = [];
  for (const thing of cells.flatMap((cell) => findAll(STEPPED, cell))) {
    const isDrawn = (thing.closest(".gv-view") ?? thing).checkVisibility();
    if (!isDrawn || thing.parentElement?.closest(".gv-stepped")) continue;
    found.push(thing.gvSteps ?? stepsOfFold(thing));
  }
  return found;
}

/** @param {HTMLElement[]} cells */
export function rewind(cells) {
  for (const steps of stepsIn(cells)) steps.rewind();
}

// On a slide the questions are the room's, and off it they are the student's.
export function redrawAll() {
  for (const thing of findAll(".gv-stepped")) thing.gvSteps?.redraw?.();
}

// Shows the next fragment or slide, from its beginning.
function showNext() {
  const before = shownCells();
  if (!turn(1)) return false;
  rewind(onSlide().filter((cell) => !before.includes(cell)));
  return true;
}

// The cells that came on with the latest fragment, or else with the slide.
function latestCells() {
  const shown = shownCells();
  if (!turn(-1)) return shown;
  const before = shownCells();
  showCell(shown.at(-1));
  return shown.filter((cell) => !before.includes(cell));
}

/**
 * @param {number} by
 * @param {boolean} isHeld A key that is held down runs a film to its end, and stops there.
 */
export function press(by, isHeld) {
  if (by > 0) {
    if (!stepsIn(shownCells()).some((steps) => steps.forward()) && !isHeld) showNext();
  } else if (!stepsIn(latestCells()).reverse().some((steps) => steps.back()) && !isHeld) {
    turn(-1);
  }
}

/**
 * Go straight to the next slide (by 1) or the one before (by -1).
 * @param {number} by
 */
export function leaveSlide(by) {
  const [first] = onSlide();
  let hasMoved = true;
  while (hasMoved && onSlide()[0] === first) hasMoved = by > 0 ? showNext() : turn(-1);
}

/** @param {number} number */
export function vote(number) {
  return stepsIn(shownCells()).some((steps) => steps.vote?.(number));
}
