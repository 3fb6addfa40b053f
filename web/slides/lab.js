// @ts-check
// The stage in JupyterLab, where jupyterlab-deck shows the slides. We rely on its class names.
// Its own keys don't fire on JupyterLab 4.7, and its remote knows nothing of our pictures.

import { findAll, onSlide, presenting, redrawAll, rewind, setStage, showCell, turn } from "./clicker.js";
import { fitSlide, move } from "./deck.js";

/** @type {Record<string, string>} */
const KEY_OF_ARROW = { forward: "PageDown", back: "PageUp", down: "ArrowDown", up: "ArrowUp" };

/** @type {HTMLElement | null} The first cell of the slide that we last showed. */
let ourSlide = null;

/** @type {import("./clicker.js").Stage} */
const LAB = {
  root: ".jp-Deck",
  scroller: ".jp-Deck .jp-WindowedPanel-outer",
  cell: ".jp-Deck .jp-Cell:not(.jp-deck-mod-layer)",
  onSlide: ".jp-deck-mod-onscreen",
  shown: ".jp-deck-mod-visible",
  unwrapped: ":is(.cm-scroller, pre, .jp-RenderedHTMLCommon, .jp-OutputArea-output, .gv-table)",
  footHeight: () => 4,
  // The notebook makes a cell active when the focus enters it, and the deck follows at once.
  show: (cell) => cell.dispatchEvent(new FocusEvent("focusin", { bubbles: true })),
  move(key, isHeld) {
    takeCharge();
    move(key, isHeld);
    [ourSlide] = onSlide();
  },
  // Escape alone is the notebook's way out of a cell.
  leave({ shiftKey }) {
    if (shiftKey) findAll(".jp-deck-mod-stop")[0]?.click();
    return shiftKey;
  },
};

// Starts the slide of the active cell. Run All leaves the last cell active, so that means the first.
function startSlide() {
  const cells = findAll(LAB.cell);
  const active = cells.find((cell) => cell.matches(".jp-mod-active"));
  // A speaker's note shows nothing, and belongs to the slide before it.
  const resumes = active !== cells.at(-1) && (onSlide().length > 0 || turn(-1, active));
  if (!resumes) turn(1, null);
  showCell(onSlide()[0] ?? active); // there is no slide if the deck is still loading
  rewind(onSlide());
}

// Something else may have changed the slide: the start of the deck, Run All or a link.
function takeCharge() {
  if (ourSlide && onSlide()[0] === ourSlide) return;
  startSlide();
  [ourSlide] = onSlide();
}

/**
 * The arrows of the deck's own remote do what the keys do.
 * @param {Event} event
 */
function clickRemote(event) {
  const button = event.target instanceof Element ? event.target.closest(".jp-Deck-Remote button") : null;
  const arrow = button?.className.match(/direction-(\w+)/);
  if (!arrow || !document.querySelector(".jp-Deck .jp-Notebook")) return;
  event.stopImmediatePropagation();
  LAB.move(KEY_OF_ARROW[arrow[1]], false);
}

export function followDeck() {
  const sizeWatcher = new ResizeObserver(() => requestAnimationFrame(fitSlide));

  // A slide is fitted again whenever one of its cells changes size.
  function watchSlide() {
    takeCharge();
    for (const cell of onSlide()) sizeWatcher.observe(cell);
  }
  // The notebook marks its active cell a moment after the deck has moved.
  const slideWatcher = new MutationObserver(() => requestAnimationFrame(watchSlide));

  function startOrStop() {
    setStage(LAB);
    ourSlide = null;
    sizeWatcher.disconnect();
    slideWatcher.disconnect();
    redrawAll();
    if (!presenting()) return;
    slideWatcher.observe(document.body, { subtree: true, attributeFilter: ["class"] });
    sizeWatcher.observe(document.documentElement);
    requestAnimationFrame(watchSlide);
  }
  new MutationObserver(startOrStop).observe(document.body, { attributeFilter: ["data-jp-deck-mode"] });
  window.addEventListener("click", clickRemote, true);
  if (document.body.dataset.jpDeckMode === "presenting") startOrStop();
}
