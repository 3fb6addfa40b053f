// What jupyterlab-deck has on the screen, and how to make it show something else.

const CELLS = ".jp-Deck .jp-Cell:not(.jp-deck-mod-layer)";

export function presenting() {
  return document.body.dataset.jpDeckMode === "presenting";
}

export function allCells() {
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
export function showCell(cell) {
  for (let done = null; cell && cell !== done; cell = shownCells().at(-1)) {
    cell.dispatchEvent(new FocusEvent("focusin", { bubbles: true }));
    done = cell;
  }
}

// Shows the next fragment or slide (by 1) or the one before (by -1), and says whether there was one.
// Only the deck knows each cell's slide type, so we try cells until the screen has moved that way.
// From null, it shows the first slide.
export function turn(by, from = shownCells().at(-1)) {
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
