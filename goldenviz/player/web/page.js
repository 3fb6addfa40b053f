// Starts every view and exercise on a static page.

import { element } from "./dom.js";
import { Exercise } from "./exercise.js";
import { Player } from "./player.js";
import { Work } from "./work.js";

for (const script of document.querySelectorAll(":is(.gv-view, .gv-exercise) > script[type='application/json']")) {
  const box = script.parentNode;
  const data = JSON.parse(script.textContent);
  script.remove();
  if (box.matches(".gv-exercise")) new Exercise(box, data, new Work());
  else new Player(element("div", "", box), new Work()).load(data);
}

// A page that is one view is ready for a clicker as soon as it opens.
document.querySelector("main > .gv-view:only-child .gv-picture")?.focus();
