// Fits each slide to the screen, by setting the two sizes that deck.css uses.

import { onSlide, presenting } from "./deck.js";

// Sizes are in pixels of a 1280×720 screen, and grow with a larger one.
const TYPE_SIZES = [26, 24, 22, 20, 18];
const WIDEST_PICTURE = 1100;
const NARROWEST_PICTURE = 720;
const WIDTH_PER_HEIGHT = 2.4; // of a picture of two panels
const BOTTOM_MARGIN = 4;

// Take the largest type that leaves the picture a good size, then give the picture what is left.
function fitSlide() {
  const deck = document.querySelector(".jp-Deck");
  const lastCell = onSlide().at(-1);
  if (!deck || !lastCell) return;
  const pixel = Math.min(innerHeight / 720, innerWidth / 1280);
  const scroller = deck.querySelector(".jp-WindowedPanel-outer");
  const hasPicture = onSlide(".gv-picture").length > 0;

  for (const size of TYPE_SIZES) {
    deck.style.setProperty("--gv-slide-type", `${size * pixel}px`);
    deck.style.setProperty("--gv-slide-room", `${WIDEST_PICTURE * pixel}px`);
    const bottom = lastCell.getBoundingClientRect().bottom + scroller.scrollTop + BOTTOM_MARGIN;
    const tooTallBy = bottom - innerHeight;
    if (tooTallBy <= 0) break;
    if (!hasPicture) continue;
    const width = WIDEST_PICTURE * pixel - WIDTH_PER_HEIGHT * tooTallBy;
    deck.style.setProperty("--gv-slide-room", `${Math.max(width, NARROWEST_PICTURE * pixel)}px`);
    const goodWidth = size > 20 ? 940 : 800; // once the type is small, a smaller picture will do
    if (width >= goodWidth * pixel) break;
  }
  scroller.scrollTop = 0;
}

// A slide is fitted whenever one of its cells appears or changes size, in whichever notebook.
export function keepSlidesFitted() {
  const sizeWatcher = new ResizeObserver(() => requestAnimationFrame(fitSlide));
  const watchedCells = new Set();

  function watchCells() {
    for (const cell of onSlide()) {
      if (!watchedCells.has(cell)) sizeWatcher.observe(cell);
      watchedCells.add(cell);
    }
  }
  const slideWatcher = new MutationObserver(watchCells);

  function startOrStop() {
    watchedCells.clear();
    sizeWatcher.disconnect();
    slideWatcher.disconnect();
    if (!presenting()) return;
    slideWatcher.observe(document.body, { subtree: true, attributeFilter: ["class"] });
    sizeWatcher.observe(document.querySelector(".jp-LabShell"));
    watchCells();
  }
  new MutationObserver(startOrStop).observe(document.body, { attributeFilter: ["data-jp-deck-mode"] });
  startOrStop();
}
