// The player in a notebook. widget.py ties the model's positions to ipywidgets sliders.

import { Player } from "./player.js";
import { Work } from "./work.js";

function render({ model, el }) {
  const notebook = {
    moveSlider(slider, position) {
      model.set(`position${slider}`, position);
    },
    setUpSliders(positions, sizes) {
      sizes.forEach((size, slider) => {
        // Widen, move, then narrow, so that the slider never has to clamp its position.
        const last = Math.max(size - 1, 1);
        model.set(`last${slider}`, Math.max(last, model.get(`last${slider}`)));
        model.set(`position${slider}`, positions[slider]);
        model.set(`last${slider}`, last);
      });
    },
  };
  const work = new Work(model);
  const player = new Player(el, work, { notebook });
  player.load(JSON.parse(model.get("data")));
  for (const slider of [0, 1]) {
    model.on(`change:position${slider}`, () => player.moveTo(slider, model.get(`position${slider}`)));
  }
  return () => {
    player.close();
    work.close();
  };
}

export default { render };
