// An answer box in a notebook.

import { element } from "./dom.js";
import { showExercise } from "./exercise.js";

export function render({ model, el }) {
  showExercise(element("div", "", el), JSON.parse(model.get("exercise")));
}
