// Slides with jupyterlab-deck: keys for a clicker, and each slide fitted to the screen.
// The deck's own keys don't fire on JupyterLab 4.7, so these press its on-screen remote instead.

const presenting = () => document.body.dataset.jpDeckMode === "presenting";
const onSlide = (selector = "") => [
  ...document.querySelectorAll(`.jp-Deck .jp-Cell.jp-deck-mod-onscreen ${selector}`),
];
let turning = Promise.resolve();

// The remote moves by one cell, so press it until the slide changes or the deck ends.
async function turnSlide(direction) {
  const active = () => document.querySelector(".jp-Deck .jp-Cell.jp-mod-active");
  const [first] = onSlide();
  for (let cell = null; onSlide()[0] === first && cell !== active(); ) {
    cell = active();
    document.querySelector(`.jp-Deck-Remote .jp-deck-mod-direction-${direction}`)?.click();
    await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  }
}

// Forward plays the slide's film, then its next tab, then unfolds its answer. False when done.
function advance(by, player) {
  if (player?.step(by)) return true;
  if (by < 0) return false;
  if (player && player.tab + 1 < player.data.films.length) {
    player.choose(player.tab + 1);
    return true;
  }
  const [folded] = onSlide("details:not([open])");
  return Boolean(folded && (folded.open = true));
}

// Says whether the key was used.
function deckKey(event, focused) {
  const { key, target, repeat, shiftKey } = event;
  if (!presenting() || document.fullscreenElement?.matches(".gv-view")) return false;
  if (target.closest(".lm-CommandPalette, .jp-Dialog")) return false;
  if (target.closest("input, select, textarea, .cm-editor") && !key.startsWith("Page")) return false;
  if (target.closest("button, summary, a") && (key === " " || key === "Enter")) return false;
  const shown = onSlide(".gv-player").map((host) => host.gvPlayer);
  const player = shown.includes(focused) ? focused : shown[0];
  const by = shiftKey ? 0 : { PageDown: 1, ArrowRight: 1, " ": 1, PageUp: -1, ArrowLeft: -1 }[key];
  const leap = { ArrowDown: 1, ArrowUp: -1 }[key];
  if (key === "Escape" && shiftKey) document.querySelector(".jp-deck-mod-stop")?.click();
  else if (leap || (by && !advance(by, player))) {
    // A held key runs a film to its end, and stops there.
    if (!repeat) turning = turning.then(() => turnSlide((leap ?? by) > 0 ? "forward" : "back"));
  } else if (!by) {
    // A clicker's "blank the screen" button sends b, which would insert a cell.
    return player?.key(event) || key.length === 1;
  }
  return true;
}

// Take the largest type that leaves the picture a good size, then give the picture what is left.
function fitSlide() {
  const deck = document.querySelector(".jp-Deck");
  const last = onSlide().at(-1);
  if (!deck || !last) return;
  const unit = Math.min(innerHeight / 720, innerWidth / 1280);
  const scroller = deck.querySelector(".jp-WindowedPanel-outer");
  const excess = () => last.getBoundingClientRect().bottom + scroller.scrollTop - innerHeight + 4;
  const [picture] = onSlide(".gv-picture");
  for (const size of [26, 24, 22, 20, 18]) {
    deck.style.setProperty("--gv-slide-type", `${size * unit}px`);
    deck.style.setProperty("--gv-slide-room", `${1100 * unit}px`);
    if (excess() <= 0) break;
    if (!picture) continue;
    const room = 1100 * unit - 2.4 * excess();
    deck.style.setProperty("--gv-slide-room", `${Math.max(room, 720 * unit)}px`);
    if (room >= (size > 20 ? 940 : 800) * unit) break;
  }
  scroller.scrollTop = 0;
}

// A slide is fitted whenever one of its cells appears or changes size, in whichever notebook.
function watchDeck() {
  const sizes = new ResizeObserver(() => requestAnimationFrame(fitSlide));
  const watched = new Set();
  const watchSlide = () => {
    for (const cell of onSlide().filter((cell) => !watched.has(cell))) {
      watched.add(cell);
      sizes.observe(cell);
    }
  };
  const slides = new MutationObserver(watchSlide);
  const follow = () => {
    watched.clear();
    sizes.disconnect();
    slides.disconnect();
    if (!presenting()) return;
    slides.observe(document.body, { subtree: true, attributeFilter: ["class"] });
    sizes.observe(document.querySelector(".jp-LabShell"));
    watchSlide();
  };
  new MutationObserver(follow).observe(document.body, { attributeFilter: ["data-jp-deck-mode"] });
  follow();
}
