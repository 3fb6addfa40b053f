// Reads what `pack` in view.py wrote. A panel's list of numbers becomes a list of shapes, ready to draw.

export function unpack({ placed, shapes, ...view }) {
  const all = placed.map(([shape, x, y, motion, id], number) => ({
    x,
    y,
    motion,
    // Two shapes are the same thing if they share an id. With no id, they must be just alike.
    identity: id || number,
    markup: `<g transform="translate(${x} ${y})" data-id="${id}">${shapes[shape]}</g>`,
  }));
  const lookUp = (numbers) => numbers.map((number) => all[number]);

  for (const frame of view.films.flatMap((film) => film.frames)) {
    for (const panel of frame.panels) panel.shapes = lookUp(panel.placed);
    for (const choice of frame.question?.choices ?? []) {
      choice.guess = lookUp(choice.guess?.placed ?? []);
      choice.kept_as ||= choice.label;
    }
  }
  return view;
}
