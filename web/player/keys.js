// Hands each key press to the view that has the focus, before the notebook can act on it.

import { deckKey } from "../slides/deck.js";
import { followDeck } from "../slides/lab.js";
import { OURS, focus, keepingFocus } from "./dom.js";

// Says whether the deck or a player has used the key.
function routeKey(event) {
  const { target, key } = event;
  if (event.ctrlKey || event.metaKey || event.altKey || (key === "Enter" && event.shiftKey)) return false;
  const player = target.closest(".gv-view")?.querySelector(".gv-player")?.gvPlayer;
  return deckKey(event, player) || keepingFocus(() => player?.key(event));
}

function takeKey(event) {
  const { target, key, repeat } = event;
  if (!target.closest) return;
  const isOurs = target.closest(OURS);
  // With Shift or Ctrl, Enter would run the cell again, when the student means "here is my answer".
  const submits = isOurs && key === "Enter" && isSubmitted(event);
  const isUsed = submits || routeKey(event);
  // A held Enter would press a button, or hand in a form, again and again.
  const repeatsEnter = isOurs && key === "Enter" && repeat && !target.matches("textarea");
  if (isUsed || repeatsEnter) event.preventDefault();
  if (isUsed || (isOurs && isKeptFromNotebook(event))) event.stopImmediatePropagation();
  if (submits && !repeat) target.form.requestSubmit();
}

// Whether this press of Enter hands in what was typed. In the table's box, Enter alone makes a line.
function isSubmitted({ target, isComposing, ctrlKey, metaKey, altKey, shiftKey }) {
  if (!target.form || isComposing) return false;
  if (target.closest(".gv-own")) return ctrlKey || metaKey || altKey || shiftKey;
  return target.matches("input[type=text]");
}

function isKeptFromNotebook({ target, key, ctrlKey, metaKey, altKey, shiftKey }) {
  // Undo and redo are for the typing in a field, and never for the cell's code.
  if (ctrlKey || metaKey) return /^[zy]$/i.test(key);
  if (altKey) return false;
  if (key === "Enter") return !shiftKey || target.matches("textarea");
  // These would take the focus to another cell. A slider uses them itself.
  if (key === "ArrowUp" || key === "ArrowDown") return target.role !== "slider";
  return key.length === 1; // a stray 1 or x would turn the cell into a heading, or cut it
}

// JupyterLab would cancel the browser's own undo.
function guardTyping(event) {
  if (event.target.closest?.(OURS)) event.stopImmediatePropagation();
}

// A click on words, a disabled button or a slider's track would leave the focus with the notebook.
function holdFocus({ target }) {
  const box = target.closest?.(OURS);
  if (!box) return;
  box.tabIndex = -1;
  setTimeout(() => {
    if (!box.contains(document.activeElement)) focus(box);
  });
}

// Every widget loads its own copy of this module, so a mark on the window keeps it to one listener
// of each kind. That finds a player as `gvPlayer`, and whatever a clicker steps as `gvSteps`.
export function listenForKeys() {
  if (window.gvListening) return;
  window.gvListening = true;
  window.addEventListener("keydown", takeKey, true);
  window.addEventListener("beforeinput", guardTyping, true);
  window.addEventListener("pointerdown", holdFocus, true);
  followDeck();
}
