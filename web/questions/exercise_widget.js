// @ts-check
// An answer box in a notebook.

import { widget } from "../player/widget.js";
import { Exercise } from "./exercise.js";

export default widget((box, key, work) => new Exercise(box, key, work));
