// Hands each key press to the view that has the focus, before the notebook can act on it.

import { deckKey } from "./deck.js";
import { keepSlidesFitted } from "./deck_fit.js";

function routeKey(event) {
  const { target, key } = event;
  if (event.ctrlKey || event.metaKey || event.altKey || !target.closest) return;
  const view = target.closest(".gv-view, .gv-exercise");
  if (key === "Enter" && event.shiftKey) return;
  const player = view?.querySelector(".gv-player")?.gvPlayer;
  if (deckKey(event, player) || player?.key(event)) {
    event.preventDefault();
    event.stopImmediatePropagation();
  } else if (view && (key.length === 1 || key === "Enter")) {
    // In a notebook a stray 1 or x would turn the cell into a heading, or cut it.
    event.stopImmediatePropagation();
  }
}

// Every widget loads its own copy of this module, so a mark on the window keeps it to one listener.
export function listenForKeys() {
  if (window.gvListening) return;
  window.gvListening = true;
  window.addEventListener("keydown", routeKey, true);
  keepSlidesFitted();
}
