// An answer box in a notebook.

import { element } from "./dom.js";
import { Exercise } from "./exercise.js";
import { Work } from "./work.js";

export function render({ model, el }) {
  const work = new Work(model);
  new Exercise(element("div", "", el), JSON.parse(model.get("data")), work);
  return () => work.close();
}
