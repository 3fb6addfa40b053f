// A tally in a notebook.

import { element } from "../player/dom.js";
import { showTally } from "./tally.js";
import { Work } from "../player/work.js";

function render({ model, el }) {
  const work = new Work(model);
  showTally(element("div", "", el), JSON.parse(model.get("data")), work);
  return () => work.close();
}

export default { render };
