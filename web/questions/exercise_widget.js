// An answer box in a notebook.

import { element } from "../player/dom.js";
import { Exercise } from "./exercise.js";
import { Work } from "../player/work.js";

function render({ model, el }) {
  const work = new Work(model);
  new Exercise(element("div", "", el), JSON.parse(model.get("data")), work);
  return () => work.close();
}

export default { render };
