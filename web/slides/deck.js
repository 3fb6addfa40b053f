// While jupyterlab-deck presents a notebook, this takes the keys and fits each slide to the screen.
// The deck's own keys don't fire on JupyterLab 4.7, and its remote knows nothing of our pictures.

import { focus } from "../player/dom.js";
import { leaveSlide, onSlide, presenting, press, shownCells, startSlide, vote } from "./clicker.js";

const STEP_OF_KEY = { PageDown: 1, ArrowRight: 1, " ": 1, PageUp: -1, ArrowLeft: -1 };
const SLIDE_OF_KEY = { ArrowDown: 1, ArrowUp: -1 };
const KEY_OF_ARROW = { forward: "PageDown", back: "PageUp", down: "ArrowDown", up: "ArrowUp" };

// Sizes are in pixels of a 1280×720 screen, and grow with a larger one.
const TYPE_SIZES = [34, 30, 26, 24, 22, 20, 18];
const LARGEST_BESIDE_A_PICTURE = 26;
const WIDEST_PICTURE = 1100;
const NARROWEST_PICTURE = 720;
const BOTTOM_MARGIN = 4;
// Code, tables and formulas don't wrap, so large type could push them off the side.
const UNWRAPPED = ":is(.cm-scroller, pre, .jp-RenderedHTMLCommon, .jp-OutputArea-output)";

// The first cell of the slide that we last showed.
let ourSlide = null;

// Sets the two sizes that deck.css uses. It takes the largest type that leaves the picture a good
// size, then gives the picture what is left.
function fitSlide() {
  const deck = document.querySelector(".jp-Deck");
  const lastCell = onSlide().at(-1);
  if (!deck || !lastCell) return;
  const pixel = Math.min(innerHeight / 720, innerWidth / 1280);
  const scroller = deck.querySelector(".jp-WindowedPanel-outer");

  // Gives pictures this width, and returns how much too tall the slide then is.
  function tryWidth(width) {
    deck.style.setProperty("--gv-slide-room", `${width * pixel}px`);
    return lastCell.getBoundingClientRect().bottom + scroller.scrollTop + BOTTOM_MARGIN - innerHeight;
  }

  const hasPicture = onSlide(".gv-picture").length > 0;
  for (const size of TYPE_SIZES) {
    if (hasPicture && size > LARGEST_BESIDE_A_PICTURE) continue;
    deck.style.setProperty("--gv-slide-type", `${size * pixel}px`);
    const atWidest = tryWidth(WIDEST_PICTURE);
    if (onSlide(UNWRAPPED).some((part) => part.scrollWidth > part.clientWidth + 2)) continue;
    if (atWidest <= 0) break;
    const atNarrowest = tryWidth(NARROWEST_PICTURE);
    if (atNarrowest > 0) continue;
    // A picture's height is in proportion to its width.
    const share = atNarrowest / (atNarrowest - atWidest);
    const width = Math.floor(NARROWEST_PICTURE + share * (WIDEST_PICTURE - NARROWEST_PICTURE));
    tryWidth(width);
    const goodWidth = size > 20 ? 940 : 800; // once the type is small, a smaller picture will do
    if (width >= goodWidth) break;
  }
  scroller.scrollTop = 0;
}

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
  if (!last?.contains(document.activeElement)) focus(last);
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

  // A slide is fitted again whenever one of its cells changes size.
  function watchSlide() {
    takeCharge();
    for (const cell of onSlide()) sizeWatcher.observe(cell);
  }
  // The notebook marks its active cell a moment after the deck has moved.
  const slideWatcher = new MutationObserver(() => requestAnimationFrame(watchSlide));

  function startOrStop() {
    ourSlide = null;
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
