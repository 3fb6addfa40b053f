// A tally in a notebook.

import { element } from "./dom.js";
import { showTally } from "./tally.js";
import { Work } from "./work.js";

export function render({ model, el }) {
  const work = new Work(model);
  showTally(element("div", "", el), JSON.parse(model.get("data")), work);
  return () => work.close();
}
