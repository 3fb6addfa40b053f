// One panel on the screen. It draws a frame's shapes, at once or with motion.

import { element } from "./dom.js";
import { animate } from "./motion.js";
import { redraw } from "./redraw.js";

// These are WIDTH and SHORT in drawing/style.py.
export const WIDTH = 360;
const SHORT = 150;
// A finger that has moved fewer pixels than this may still be tapping, or about to scroll.
const WOBBLE = 8;

export class Panel {
  constructor(parent, height) {
    this.box = element("div", "gv-panel", parent);
    this.box.style.gridRow = `span ${Math.round(height / SHORT)}`;
    this.box.classList.toggle("gv-tall", height > SHORT);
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

  // Where this panel draws the value that another one draws at x. NaN if there is no telling.
  sameXAs(other, x) {
    if (other === this) return x;
    if (!this.shown.scale || !other.shown.scale) return NaN;
    const [x0, x1, left, right] = this.shown.scale.x;
    return left + ((other.valueAt(x) - x0) / (x1 - x0)) * (right - left);
  }

  // Calls `grab` with the event that starts a drag, and `move` with each event that should move
  // what it holds. A finger may have come down to scroll, so it must first tap or go sideways.
  whenDragged(grab, move) {
    const { box } = this;
    let down = null;
    let isDragging = false;
    box.classList.add("gv-draggable");
    box.onpointerdown = (event) => {
      if (!event.isPrimary) return;
      down = event;
      isDragging = event.pointerType === "mouse";
      box.setPointerCapture(event.pointerId);
      grab(event);
      if (isDragging) move(event);
    };
    box.onpointermove = (event) => {
      if (event.pointerId !== down?.pointerId) return;
      const across = Math.abs(event.clientX - down.clientX);
      isDragging ||= across > WOBBLE && across > Math.abs(event.clientY - down.clientY);
      if (isDragging) move(event);
    };
    box.onpointerup = (event) => {
      if (event.pointerId !== down?.pointerId) return;
      if (Math.abs(event.clientY - down.clientY) <= WOBBLE) move(event);
      down = null;
    };
    box.onpointercancel = () => (down = null); // the browser has begun to scroll
  }

  // `next` has the shapes and their scale.
  draw(next, withMotion) {
    const old = this.shown;
    this.shown = next;
    const mayMove = withMotion && old && !matchMedia("(prefers-reduced-motion: reduce)").matches;
    const motion = mayMove && animate(this.svg, old, next);
    const settle = () => this.shown === next && redraw(this.svg, next.shapes);
    if (motion) motion.then(settle);
    else settle();
  }
}
