// Hands each key press to the view that has the focus, before the notebook can act on it.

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

// Every widget loads its own copy of this module, and one listener serves them all.
if (!window.gvListening) {
  window.gvListening = true;
  window.addEventListener("keydown", routeKey, true);
  watchDeck();
}
