// @ts-check
// A page of the site as slides. It is a stage for the same clicker as JupyterLab's deck has.

import { button, element, focus } from "../player/dom.js";
import { listenForKeys } from "../player/keys.js";
import { findAll, onSlide, presenting, redrawAll, rewind, setStage, showCell, shownCells } from "../slides/clicker.js";
import { fitSlide, move, STEP_OF_KEY } from "../slides/deck.js";
import { cutIntoSlides, unwrapCells } from "./site_slide_cells.js";

const HINT = "Page Down or → goes on. Page Up or ← goes back. Esc leaves the slides.";
const IN_ADDRESS = /^slides(?:=(.*))?$/;

const [main] = findAll("main");
const remote = element("nav", "site-remote", null, { ariaLabel: "Slides" });
const hint = element("span", "hint", remote, HINT);
const counter = element("span", "count", null, { role: "status" });
const sizeWatcher = new ResizeObserver(() => requestAnimationFrame(refit));

/** @type {HTMLElement[][][]} Each slide's fragments, and each fragment's cells. */
let slides = [];
let slideNumber = 0;
/** @type {number | undefined} Where the page was scrolled to when the slides last started. */
let pageScroll;
let restorePage = () => {};

/** @type {import("../slides/clicker.js").Stage} */
const PAGE = {
  root: "main",
  scroller: "main",
  cell: ".slide-cell",
  onSlide: ".on-slide",
  shown: ".shown",
  unwrapped: ":is(pre, .wide, .output, .formula, .live-editor, .gv-table)",
  footHeight: () => remote.offsetHeight,
  show(cell) {
    const slide = slides.find((each) => each.flat().includes(cell)) ?? [];
    const turn = slide.findIndex((fragment) => fragment.includes(cell));
    for (const other of onSlide()) if (!slide.flat().includes(other)) other.classList.remove("on-slide", "shown");
    slide.forEach((fragment, index) => {
      for (const each of fragment) {
        each.classList.add("on-slide");
        each.classList.toggle("shown", index <= turn);
      }
    });
  },
  move(key, isHeld) {
    if (scrollOn(STEP_OF_KEY[key])) return;
    const [first] = onSlide();
    const { scrollTop } = main;
    move(key, isHeld);
    if (onSlide()[0] === first) main.scrollTop = scrollTop;
    else arrive();
  },
  leave() {
    stop();
    return true;
  },
};

/**
 * A slide that is too tall even in the smallest type is scrolled through, so that a clicker misses nothing.
 * @param {number | undefined} by
 */
function scrollOn(by = 0) {
  const { scrollTop, clientHeight } = main;
  const isAllSeen = (shownCells().at(-1)?.getBoundingClientRect().bottom ?? 0) <= clientHeight + 1;
  if (by < 0 || !isAllSeen) main.scrollTop += by * 0.8 * clientHeight;
  return main.scrollTop !== scrollTop;
}

function refit() {
  if (!presenting()) return;
  const { scrollTop } = main;
  fitSlide();
  main.scrollTop = scrollTop;
}

// Follows the slide that is now on the screen.
function arrive() {
  slideNumber = slides.findIndex(([[cell]]) => cell === onSlide()[0]) + 1;
  counter.textContent = `${slideNumber} / ${slides.length}`;
  writeAddress(slideNumber > 1 ? [`slides=${slideNumber}`] : ["slides"]);
  hint.hidden = slideNumber > 1;
  sizeWatcher.disconnect();
  for (const part of [main, ...onSlide()]) sizeWatcher.observe(part);
}

// They are kept as they were written, since a playground's + is not a space.
function parameters() {
  return location.search.slice(1).split("&").filter(Boolean);
}

/** @param {string[]} ours */
function writeAddress(ours) {
  const address = new URL(location.href);
  address.search = [...parameters().filter((each) => !IN_ADDRESS.test(each)), ...ours].join("&");
  try {
    history.replaceState(history.state, "", address);
  } catch {
    // A course platform's frame may forbid it. Then a reload starts the page again.
  }
}

// The clicker rewinds pictures and opens folds. This returns a function that undoes it all.
function rememberPage() {
  const folds = findAll("details", main).map((fold) => ({ fold, isOpen: fold.hasAttribute("open") }));
  const places = findAll(".gv-player.gv-stepped", main).map(({ gvPlayer: player }) => ({ player, tab: player.tab, index: player.index }));
  return () => {
    for (const { fold, isOpen } of folds) fold.toggleAttribute("open", isOpen);
    for (const { player, tab, index } of places) player.choose(Math.min(tab, player.data.films.length - 1), index);
  };
}

/**
 * @param {number} number The slide to start on, from 1. With 0, it is the one that holds `part`.
 * @param {Element | null | undefined} part
 */
function start(number, part) {
  restorePage = rememberPage();
  pageScroll = scrollY;
  setStage(PAGE);
  listenForKeys();
  document.body.classList.add("gv-presenting");
  document.body.append(remote);
  redrawAll();
  slides = cutIntoSlides(main);
  if (!slides.length) return stop();
  const hasBegun = (/** @type {HTMLElement[][]} */ [[cell]]) => part && cell.compareDocumentPosition(part) & Node.DOCUMENT_POSITION_FOLLOWING;
  const [[cell]] = slides[Math.min(number, slides.length) - 1] ?? slides.findLast(hasBegun) ?? slides[0];
  showCell(cell);
  rewind(onSlide());
  focus(cell);
  arrive();
  hint.hidden = false;
  fitSlide();
  document.dispatchEvent(new Event("gv-slides-started"));
}

function stop() {
  if (document.fullscreenElement) document.exitFullscreen();
  sizeWatcher.disconnect();
  unwrapCells(main);
  remote.remove();
  main.removeAttribute("style");
  document.body.classList.remove("gv-presenting");
  redrawAll();
  restorePage();
  writeAddress([]);
  scrollTo(0, pageScroll ?? 0);
  focus(findAll(".site-present")[0]);
  document.dispatchEvent(new Event("gv-slides-left"));
}

// It starts at what is being read. But after an Escape that was a slip, it goes on where it was.
function startFromButton() {
  const inView = [...main.children].find((part) => part.getBoundingClientRect().top > 0);
  start(scrollY === pageScroll ? slideNumber : 0, scrollY ? inView : null);
}

/**
 * @param {string} text
 * @param {string} label
 * @param {() => void} action
 */
function addButton(text, label, action) {
  Object.assign(button(remote, text, action, true), { ariaLabel: label, title: label });
}

function toggleFullScreen() {
  if (document.fullscreenElement) document.exitFullscreen();
  else document.documentElement.requestFullscreen();
  focus(shownCells().at(-1)); // so that Space goes on, and does not press this button again
}

// The browser has not yet marked it as :target.
function findLinkedPart() {
  try {
    return document.getElementById(decodeURIComponent(location.hash.slice(1)));
  } catch {
    return null; // the address has a stray %
  }
}

export function startSlides() {
  const [present] = findAll(".site-present");
  if (!present) return;
  addButton("‹", "Go back (Page Up)", () => PAGE.move("PageUp", false));
  remote.append(counter);
  addButton("›", "Go on (Page Down)", () => PAGE.move("PageDown", false));
  if (document.fullscreenEnabled) addButton("Full screen", "Full screen", toggleFullScreen);
  addButton("Leave", "Leave the slides (Esc)", stop);
  present.onclick = startFromButton;
  const asked = parameters().map((each) => each.match(IN_ADDRESS)).find(Boolean);
  if (asked) start(Number(asked[1] ?? 0), findLinkedPart());
}

// A page that opens as slides puts off whatever they don't need.
export async function afterSlides() {
  if (presenting()) await new Promise((resolve) => document.addEventListener("gv-slides-left", resolve, { once: true }));
}
