// Starts every view, exercise, tally and fog game on a static page.

import { element } from "../player/dom.js";
import { Exercise } from "../questions/exercise.js";
import { FogGame } from "../games/fog_game.js";
import { Player } from "../player/player.js";
import { showTally } from "../questions/tally.js";
import { Work } from "../player/work.js";

export const work = new Work();

// The keys of the page's questions, for its tally.
const keys = new Map();
for (const script of document.querySelectorAll(".gv-exercise > script")) {
  const key = JSON.parse(script.textContent);
  keys.set(key.id, key);
}

export function startWithin(root) {
  for (const script of root.querySelectorAll(":is(.gv-view, .gv-exercise, .gv-tally, .gv-fog) > script[type='application/json']")) {
    const box = script.parentNode;
    const data = JSON.parse(script.textContent);
    script.remove();
    if (box.matches(".gv-exercise")) new Exercise(box, data, work);
    else if (box.matches(".gv-tally")) showTally(box, [...keys.values()], work);
    else if (box.matches(".gv-fog")) new FogGame(box, data, work);
    else new Player(element("div", "", box), work).load(data);
  }
}

startWithin(document);

// A page that is one view is ready for a clicker as soon as it opens.
document.querySelector("main > .gv-view:only-child .gv-picture")?.focus();
