// @ts-check
// The script of every page of the site.

import "./page.js";
import { startFront } from "./site_front.js";
import { startNotebook } from "./site_notebook.js";

// The bar ignores a scroll of fewer pixels than this, as from a finger that is resting.
const WOBBLE = 12;

startNotebook();
startFront();

const contents = document.getElementById("site-contents");
contents?.addEventListener("click", ({ target }) => {
  if (target instanceof Element && target.closest("a")) contents.hidePopover();
});

// On a small screen a picture needs all the room, so there the bar leaves as one reads on.
let lastScroll = scrollY;
window.addEventListener("scroll", () => {
  if (Math.abs(scrollY - lastScroll) < WOBBLE) return;
  document.body.classList.toggle("reading-on", scrollY > Math.max(lastScroll, 100));
  lastScroll = scrollY;
});
