// What jupyterlab-deck has on the screen, and what one press of a clicker does: it steps something
// on the slide, or else shows what comes next.
//
// An element of class gv-stepped can be stepped. Its `gvSteps` has these methods:
//   forward(), back()  take one step, and return false if there was none to take
//   rewind()           go to the beginning
//   vote(number)       optional: mark the room's choice, and return false if nothing is being asked
//   redraw()           optional: the deck has started or stopped
// Nothing here waits, so quick presses can't be lost or overtake each other.

const CELLS = ".jp-Deck .jp-Cell:not(.jp-deck-mod-layer)";
const STEPPED = ".gv-stepped, details";

export function presenting() {
  return document.body.dataset.jpDeckMode === "presenting";
}

function allCells() {
  return [...document.querySelectorAll(CELLS)];
}

// The cells of the slide on the screen, or whatever in them matches the selector.
export function onSlide(selector = "") {
  return [...document.querySelectorAll(`${CELLS}.jp-deck-mod-onscreen ${selector}`)];
}

// The slide's cells, less the fragments that are still to come.
export function shownCells() {
  return onSlide().filter((cell) => cell.matches(".jp-deck-mod-visible"));
}

// The notebook makes a cell active when the focus enters it, and the deck follows at once.
// The deck shows a cell along with the next, so go on to the last one that belongs with it.
function showCell(cell) {
  for (let done = null; cell && cell !== done; cell = shownCells().at(-1)) {
    cell.dispatchEvent(new FocusEvent("focusin", { bubbles: true }));
    done = cell;
  }
}

// Shows the next fragment or slide (by 1) or the one before (by -1), and says whether there was one.
// Only the deck knows each cell's slide type, so we try cells until the screen has moved that way.
// From null, it shows the first slide.
function turn(by, from = shownCells().at(-1)) {
  const cells = allCells();
  const start = cells.indexOf(from);
  for (let i = start + by; cells[i]; i += by) {
    showCell(cells[i]);
    const last = shownCells().at(-1);
    if (last && Math.sign(cells.indexOf(last) - start) === by) return true;
  }
  showCell(from);
  return false;
}

function stepsOfFold(details) {
  const setOpen = (open) => {
    const changes = details.open !== open;
    details.open = open;
    return changes;
  };
  return { forward: () => setOpen(true), back: () => setOpen(false), rewind: () => setOpen(false) };
}

// The steps of each thing in these cells, in order. What is inside a stepped thing is its own affair.
function stepsIn(cells) {
  const found = [];
  for (const thing of cells.flatMap((cell) => [...cell.querySelectorAll(STEPPED)])) {
    const isDrawn = (thing.closest(".gv-view") ?? thing).checkVisibility();
    if (!isDrawn || thing.parentElement.closest(".gv-stepped")) continue;
    found.push(thing.gvSteps ?? stepsOfFold(thing));
  }
  return found;
}

function rewind(cells) {
  for (const steps of stepsIn(cells)) steps.rewind();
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

// A key that is held down runs a film to its end, and stops there.
export function press(by, isHeld = false) {
  if (by > 0) {
    if (!stepsIn(shownCells()).some((steps) => steps.forward()) && !isHeld) showNext();
  } else if (!stepsIn(latestCells()).reverse().some((steps) => steps.back()) && !isHeld) {
    turn(-1);
  }
}

// Goes straight to the next slide (by 1) or the one before (by -1).
export function leaveSlide(by) {
  const [first] = onSlide();
  let hasMoved = true;
  while (hasMoved && onSlide()[0] === first) hasMoved = by > 0 ? showNext() : turn(-1);
}

export function vote(number) {
  return stepsIn(shownCells()).some((steps) => steps.vote?.(number));
}

// Starts the slide of the active cell. Run All leaves the last cell active, so that means the first.
export function startSlide() {
  const cells = allCells();
  const active = cells.find((cell) => cell.matches(".jp-mod-active"));
  // A speaker's note shows nothing, and belongs to the slide before it.
  const resumes = active !== cells.at(-1) && (onSlide().length > 0 || turn(-1, active));
  if (!resumes) turn(1, null);
  showCell(onSlide()[0] ?? active); // there is no slide if the deck is still loading
  rewind(onSlide());
}
