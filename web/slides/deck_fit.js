// Fits a slide to the screen, by setting the two sizes that deck.css uses.

import { onSlide } from "./slide.js";

// Sizes are in pixels of a 1280×720 screen, and grow with a larger one.
const TYPE_SIZES = [34, 30, 26, 24, 22, 20, 18];
const LARGEST_BESIDE_A_PICTURE = 26;
const WIDEST_PICTURE = 1100;
const NARROWEST_PICTURE = 720;
const BOTTOM_MARGIN = 4;
// Code, tables and formulas don't wrap, so large type could push them off the side.
const UNWRAPPED = ":is(.cm-scroller, pre, .jp-RenderedHTMLCommon, .jp-OutputArea-output)";

// Take the largest type that leaves the picture a good size, then give the picture what is left.
export function fitSlide() {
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
