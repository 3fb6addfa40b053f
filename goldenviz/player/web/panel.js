// One panel on the screen. It draws a frame's shapes, at once or with motion.

import { element } from "./dom.js";
import { animate } from "./motion.js";

// These are WIDTH and SHORT in drawing/style.py.
const WIDTH = 360;
const SHORT = 150;

export class Panel {
  constructor(parent, height) {
    this.box = element("div", "gv-panel", parent);
    this.box.style.gridRow = `span ${Math.round(height / SHORT)}`;
    this.box.innerHTML = `<svg viewBox="0 0 ${WIDTH} ${height}"></svg>`;
    this.svg = this.box.firstChild;
    this.shown = null;
  }

  // A pointer's x, in the panel's own points.
  pointerX(event) {
    const { left, width } = this.svg.getBoundingClientRect();
    return ((event.clientX - left) / width) * WIDTH;
  }

  // The value that is drawn at this x, or null if the panel has no scale.
  valueAt(x) {
    if (!this.shown.scale) return null;
    const [x0, x1, left, right] = this.shown.scale.x;
    return x0 + ((x - left) / (right - left)) * (x1 - x0);
  }

  // `next` has the shapes and their scale.
  draw(next, withMotion) {
    const old = this.shown;
    this.shown = next;
    const mayMove = withMotion && old && !matchMedia("(prefers-reduced-motion: reduce)").matches;
    if (mayMove && animate(this.svg, old, next)) return;
    this.svg.innerHTML = next.shapes.map((shape) => shape.markup).join("");
  }
}
