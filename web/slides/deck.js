// Keys for a clicker, while jupyterlab-deck presents a notebook as slides.
// The deck's own keys don't fire on JupyterLab 4.7, and its remote knows nothing of our pictures.

import { leaveSlide, press, startSlide, vote } from "./clicker.js";
import { fitSlide } from "./deck_fit.js";
import { onSlide, presenting, shownCells } from "./slide.js";

const STEP_OF_KEY = { PageDown: 1, ArrowRight: 1, " ": 1, PageUp: -1, ArrowLeft: -1 };
const SLIDE_OF_KEY = { ArrowDown: 1, ArrowUp: -1 };
const KEY_OF_ARROW = { forward: "PageDown", back: "PageUp", down: "ArrowDown", up: "ArrowUp" };

// The first cell of the slide that we last showed.
let ourSlide = null;

// Something else may have changed the slide: the start of the deck, Run All or a link.
function takeCharge() {
  if (ourSlide && onSlide()[0] === ourSlide) return;
  startSlide();
  [ourSlide] = onSlide();
}

function move(key, isHeld) {
  takeCharge();
  if (key in STEP_OF_KEY) press(STEP_OF_KEY[key], isHeld);
  else if (!isHeld) leaveSlide(SLIDE_OF_KEY[key]);
  [ourSlide] = onSlide();
  // If the focus stayed in an earlier cell, the deck could go back to that cell.
  const last = shownCells().at(-1);
  if (!last?.contains(document.activeElement)) last?.focus({ preventScroll: true });
  fitSlide();
}

function belongsElsewhere({ key, target }) {
  if (document.fullscreenElement?.matches(".gv-view")) return true;
  if (target.closest(".lm-CommandPalette, .jp-Dialog")) return true;
  if (key === "Escape" && target.closest(".gv-exercise, .gv-form")) return false;
  if (target.closest("input, select, textarea, .cm-editor") && !key.startsWith("Page")) return true;
  return Boolean(target.closest("button, summary, a")) && (key === " " || key === "Enter");
}

// Acts on a key press, and says whether the key was used. `focused` is the player with the focus.
export function deckKey(event, focused) {
  if (!presenting() || belongsElsewhere(event)) return false;
  const { key, repeat, shiftKey } = event;
  if (key === "Escape" && shiftKey) {
    document.querySelector(".jp-deck-mod-stop")?.click();
  } else if (key in SLIDE_OF_KEY || (key in STEP_OF_KEY && !shiftKey)) {
    move(key, repeat);
  } else if (!(/^[1-9]$/.test(key) && vote(Number(key)))) {
    const players = onSlide(":is(.jp-deck-mod-visible .gv-player)").map((host) => host.gvPlayer);
    const player = players.includes(focused) ? focused : players.at(-1);
    // Letters are used up too: a clicker's "blank the screen" sends b, which would insert a cell.
    return player?.key(event) || key.length === 1;
  }
  return true;
}

// The arrows of the deck's own remote do what the keys do.
function clickRemote(event) {
  const arrow = event.target.closest?.(".jp-Deck-Remote button")?.className.match(/direction-(\w+)/);
  if (!arrow || !document.querySelector(".jp-Deck .jp-Notebook")) return;
  event.stopImmediatePropagation();
  move(KEY_OF_ARROW[arrow[1]], false);
}

export function followDeck() {
  const sizeWatcher = new ResizeObserver(() => requestAnimationFrame(fitSlide));
  const watchedCells = new Set();

  // A slide is fitted again whenever one of its cells changes size.
  function watchSlide() {
    takeCharge();
    for (const cell of onSlide()) {
      if (!watchedCells.has(cell)) sizeWatcher.observe(cell);
      watchedCells.add(cell);
    }
  }
  // The notebook marks its active cell a moment after the deck has moved.
  const slideWatcher = new MutationObserver(() => requestAnimationFrame(watchSlide));

  function startOrStop() {
    ourSlide = null;
    watchedCells.clear();
    sizeWatcher.disconnect();
    slideWatcher.disconnect();
    for (const thing of document.querySelectorAll(".gv-stepped")) thing.gvSteps?.redraw?.();
    if (!presenting()) return;
    slideWatcher.observe(document.body, { subtree: true, attributeFilter: ["class"] });
    sizeWatcher.observe(document.documentElement);
    requestAnimationFrame(watchSlide);
  }
  new MutationObserver(startOrStop).observe(document.body, { attributeFilter: ["data-jp-deck-mode"] });
  window.addEventListener("click", clickRemote, true);
  if (presenting()) startOrStop();
}
