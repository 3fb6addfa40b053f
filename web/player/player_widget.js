// @ts-check
// The player in a notebook. widget.py ties the model's positions to ipywidgets sliders.

import { Player } from "./player.js";
import { widget } from "./widget.js";

export default widget((box, packed, work, model) => {
  /** @type {(slider: number, position: number, last: number) => void} */
  const setSlider = (slider, position, last) => {
    // Widen, move, then narrow, so that the slider never has to clamp its position.
    model.set(`last${slider}`, Math.max(last, model.get(`last${slider}`)));
    model.set(`position${slider}`, position);
    model.set(`last${slider}`, Math.max(last, 1));
  };
  const player = new Player(box, work, { setSlider });
  player.load(packed);
  for (const slider of [0, 1]) {
    model.on(`change:position${slider}`, () => player.moveTo(slider, model.get(`position${slider}`)));
  }
  return player;
});
