// The player as an anywidget. Its dials are traits, which `jslink` ties to ipywidgets sliders.

function render({ model, el }) {
  const player = new Player(el, {
    turn: (dial, value) => model.set(`dial${dial}`, value),
    ranges(values, sizes) {
      sizes.forEach((size, dial) => {
        // Widen, move, then narrow, so that the slider never has to clamp its value.
        const last = Math.max(size - 1, 1);
        model.set(`last${dial}`, Math.max(last, model.get(`last${dial}`)));
        model.set(`dial${dial}`, values[dial]);
        model.set(`last${dial}`, last);
      });
    },
    click: model.get("clickable") ? (x) => model.send({ x }) : null,
  });
  const load = () => player.load(JSON.parse(model.get("film")));
  load();
  model.on("change:film", load);
  for (const dial of [0, 1]) {
    model.on(`change:dial${dial}`, () => player.turn(dial, model.get(`dial${dial}`)));
  }
  return () => player.close();
}

export default { render };
