// @ts-check
// While slides are presented, on either stage, this takes the keys and fits each slide to the screen.

import { focus } from "../player/dom.js";
import { findAll, leaveSlide, onSlide, presenting, press, shownCells, stage, vote } from "./clicker.js";

/** @type {Record<string, number>} */
export const STEP_OF_KEY = { PageDown: 1, ArrowRight: 1, " ": 1, PageUp: -1, ArrowLeft: -1 };
/** @type {Record<string, number>} */
const SLIDE_OF_KEY = { ArrowDown: 1, ArrowUp: -1 };

// Sizes are in pixels of a 1280×720 screen, and grow with a larger one.
const TYPE_SIZES = [34, 30, 26, 24, 22, 20, 18];
const LARGEST_BESIDE_A_PICTURE = 26;
const WIDEST_PICTURE = 1100;
const NARROWEST_PICTURE = 720;
const SMALLEST_PIXEL = 0.65; // on a phone, lines wrap and the type stays large enough to read

/**
 * Set the two sizes that deck.css uses.
 * @param {number} type
 * @param {number} pictureWidth
 */
export function setSizes(type, pictureWidth) {
  const [{ style }] = findAll(stage.root);
  const pixel = Math.max(SMALLEST_PIXEL, Math.min(innerHeight / 720, innerWidth / 1280));
  style.setProperty("--gv-slide-type", `${type * pixel}px`);
  style.setProperty("--gv-slide-room", `${pictureWidth * pixel}px`);
}

// Takes the largest type that leaves the picture a good size, then gives the picture what is left.
export function fitSlide() {
  const lastCell = onSlide().at(-1);
  if (!lastCell) return;
  const [scroller] = findAll(stage.scroller);
  const hasPicture = onSlide(":is(.gv-picture, img)").length > 0;
  for (const size of TYPE_SIZES) {
    if (hasPicture && size > LARGEST_BESIDE_A_PICTURE) continue;
    /** @param {number} width Returns how much too tall the slide is with pictures of this width. */
    const tryWidth = (width) => {
      setSizes(size, width);
      const floor = innerHeight - stage.footHeight();
      return lastCell.getBoundingClientRect().bottom + scroller.scrollTop - floor;
    };
    const atWidest = tryWidth(WIDEST_PICTURE);
    const isTooWide = onSlide(stage.unwrapped).some((part) => part.scrollWidth > part.clientWidth + 2);
    if (isTooWide && size !== TYPE_SIZES.at(-1)) continue;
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

/**
 * @param {string} key
 * @param {boolean} isHeld
 */
export function move(key, isHeld) {
  if (key in STEP_OF_KEY) press(STEP_OF_KEY[key], isHeld);
  else if (!isHeld) leaveSlide(SLIDE_OF_KEY[key]);
  // If the focus stayed in an earlier cell, a notebook could go back to that cell.
  const last = shownCells().at(-1);
  if (!last?.contains(document.activeElement)) focus(last);
  fitSlide();
}

/** @param {KeyboardEvent} event */
function belongsElsewhere(event) {
  const { key } = event;
  const target = /** @type {Element} */ (event.target);
  if (document.fullscreenElement?.matches(".gv-view")) return true;
  if (target.closest(".lm-CommandPalette, .jp-Dialog")) return true;
  if (key === "Escape" && target.closest(".gv-exercise, .gv-form, .gv-presenting")) return false;
  if (target.closest("input, select, textarea, .cm-editor") && !key.startsWith("Page")) return true;
  return Boolean(target.closest("button, summary, a")) && (key === " " || key === "Enter");
}

/**
 * Act on a key press, and say whether the key was used.
 * @param {KeyboardEvent} event
 * @param {unknown} focused The player that has the focus.
 */
export function deckKey(event, focused) {
  if (!presenting() || belongsElsewhere(event)) return false;
  const { key, repeat, shiftKey } = event;
  if (key === "Escape") return stage.leave(event);
  if (key in SLIDE_OF_KEY || (key in STEP_OF_KEY && !shiftKey)) {
    stage.move(key, repeat);
  } else if (!(/^[1-9]$/.test(key) && vote(Number(key)))) {
    const players = onSlide(`:is(${stage.shown} .gv-player)`).map((host) => host.gvPlayer);
    const player = players.includes(focused) ? focused : players.at(-1);
    // Letters are used up too: a clicker's "blank the screen" sends b, which would insert a cell.
    return player?.key(event) || key.length === 1;
  }
  return true;
}
