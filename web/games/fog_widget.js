// @ts-check
// The fog game in a notebook.

import { widget } from "../player/widget.js";
import { FogGame } from "./fog_game.js";

export default widget((box, game, work) => new FogGame(box, game, work));
