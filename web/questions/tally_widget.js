// @ts-check
// A tally in a notebook.

import { widget } from "../player/widget.js";
import { showTally } from "./tally.js";

export default widget(showTally);
