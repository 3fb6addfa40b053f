// The fog game in a notebook.

import { element } from "../player/dom.js";
import { FogGame } from "./fog_game.js";
import { Work } from "../player/work.js";

function render({ model, el }) {
  const work = new Work(model);
  new FogGame(element("div", "", el), JSON.parse(model.get("data")), work);
  return () => work.close();
}

export default { render };
