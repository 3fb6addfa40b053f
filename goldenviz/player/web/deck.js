// Keys for a clicker, while jupyterlab-deck presents a notebook as slides.
// The deck's own keys don't fire on JupyterLab 4.7, so these press its on-screen remote instead.

const STEP_OF_KEY = { PageDown: 1, ArrowRight: 1, " ": 1, PageUp: -1, ArrowLeft: -1 };
const SLIDE_OF_KEY = { ArrowDown: 1, ArrowUp: -1 };

export function presenting() {
  return document.body.dataset.jpDeckMode === "presenting";
}

// The cells of the slide on the screen, or whatever in them matches the selector.
export function onSlide(selector = "") {
  return [...document.querySelectorAll(`.jp-Deck .jp-Cell.jp-deck-mod-onscreen ${selector}`)];
}

// The remote moves by one cell, so press it until the slide changes or the deck ends.
async function turnSlide(by) {
  const remoteButton = `.jp-Deck-Remote .jp-deck-mod-direction-${by > 0 ? "forward" : "back"}`;
  const activeCell = () => document.querySelector(".jp-Deck .jp-Cell.jp-mod-active");
  const [firstCell] = onSlide();
  let lastActive = null;
  while (onSlide()[0] === firstCell && activeCell() !== lastActive) {
    lastActive = activeCell();
    document.querySelector(remoteButton)?.click();
    await new Promise((done) => requestAnimationFrame(() => setTimeout(done))); // until it is drawn
  }
}

// Quick presses wait for each other.
let turning = Promise.resolve();

// Forward plays the slide's film, then its next tab, then unfolds its answer. False when done.
function stepWithinSlide(by, player) {
  if (player?.step(by)) return true;
  if (by < 0) return false;
  if (player && player.tab + 1 < player.data.films.length) {
    player.choose(player.tab + 1);
    return true;
  }
  const [folded] = onSlide("details:not([open])");
  if (!folded) return false;
  folded.open = true;
  return true;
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
  const players = onSlide(".gv-player").map((host) => host.gvPlayer);
  const player = players.includes(focused) ? focused : players[0];
  const turn = (by) => {
    // A held key runs a film to its end, and stops there.
    if (!repeat) turning = turning.then(() => turnSlide(by));
  };

  if (key === "Escape" && shiftKey) {
    document.querySelector(".jp-deck-mod-stop")?.click();
  } else if (key in SLIDE_OF_KEY) {
    turn(SLIDE_OF_KEY[key]);
  } else if (key in STEP_OF_KEY && !shiftKey) {
    if (!stepWithinSlide(STEP_OF_KEY[key], player)) turn(STEP_OF_KEY[key]);
  } else {
    // Letters are used up too: a clicker's "blank the screen" sends b, which would insert a cell.
    return player?.key(event) || key.length === 1;
  }
  return true;
}
