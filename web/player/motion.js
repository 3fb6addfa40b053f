// The motion from one frame of a panel to the next.
// Curves stretch and markers slide along straight lines, on one clock, so a probe stays on its curve.

import { afterPaint } from "./dom.js";
import { redraw } from "./redraw.js";

const ZOOM_MILLISECONDS = 560;
const SLIDE_MILLISECONDS = 450;
const FADE_MILLISECONDS = 200;
const STEEPEST_ZOOM = 200;
// In a zoom, a new shape waits for the end.
const WAITING = { opacity: [0, 0, 0, 1] };

// Draws `next` in the svg, moving on from `old`, and returns a promise of the motion's end.
// If the zoom is too steep to watch, it draws nothing and returns null.
export function animate(svg, old, next) {
  const zooms = old.scale && next.scale && JSON.stringify(old.scale) !== JSON.stringify(next.scale);
  const forward = zooms && transforms(old.scale, next.scale);
  const backward = zooms && transforms(next.scale, old.scale);
  if (zooms && !(forward && backward)) return null;

  const groups = grouped([...leavingShapes(old, next, forward), ...arrivingShapes(old, next, backward)]);
  redraw(svg, groups.map(({ markup, keyframes }) => {
    if (keyframes) markup = `<g>${keyframes === WAITING ? "" : markup}</g>`;
    return { markup, keyframes };
  }));

  const ends = groups.map(({ markup, keyframes }, i) => {
    if (!keyframes) return null;
    const group = svg.children[i];
    // What can't be seen yet need not hold up the first picture.
    if (keyframes === WAITING) afterPaint(() => (group.innerHTML = markup));
    let duration = keyframes.transform ? SLIDE_MILLISECONDS : FADE_MILLISECONDS;
    if (zooms) duration = ZOOM_MILLISECONDS;
    // While a group stretches, this class keeps its lines from getting thicker.
    group.classList.toggle("gv-stretching", String(keyframes.transform).includes("matrix"));
    return group.animate(keyframes, { duration, easing: "ease-in-out", fill: "forwards" }).finished;
  });
  return Promise.all(ends);
}

// In a zoom the old curves stretch as they fade. Whatever else is not in the next frame just fades.
function leavingShapes(old, next, forward) {
  const staying = new Set(next.shapes.map((shape) => shape.identity));
  const moves = [];
  for (const { markup, motion, identity } of old.shapes) {
    if (forward && motion !== "pinned") {
      moves.push({ markup, keyframes: { transform: ["none", forward[motion]], opacity: [1, 0.35, 0] } });
    } else if (!staying.has(identity)) {
      moves.push({ markup, keyframes: { opacity: [1, 0, 0, 0] } });
    }
  }
  return moves;
}

// Each shape of the next frame starts from where the old frame would have drawn it.
function arrivingShapes(old, next, backward) {
  const before = new Map(old.shapes.map((shape) => [shape.identity, shape]));
  return next.shapes.map(({ markup, motion, identity, x, y }) => {
    const was = before.get(identity);
    let keyframes = null;
    if (backward && motion !== "pinned") {
      keyframes = { transform: [backward[motion], "none"] };
    } else if (!was) {
      keyframes = backward ? WAITING : { opacity: [0.2, 1] };
    } else if (was.x !== x || was.y !== y) {
      keyframes = { transform: [`translate(${was.x - x}px,${was.y - y}px)`, "none"] };
    }
    return { markup, keyframes };
  });
}

// Neighbours that move alike share one group, because each animation costs the browser time.
function grouped(moves) {
  const groups = [];
  for (const { markup, keyframes } of moves) {
    const last = groups.at(-1);
    if (keyframes && JSON.stringify(last?.keyframes) === JSON.stringify(keyframes)) last.markup += markup;
    else groups.push({ markup, keyframes });
  }
  return groups;
}

// For each kind of motion, the transform that takes a drawing from one scale to another.
function transforms(from, to) {
  const x = alongAxis(from.x, to.x);
  const y = alongAxis(from.y, to.y);
  const watchable = ({ stretch }) => stretch > 1 / STEEPEST_ZOOM && stretch < STEEPEST_ZOOM;
  if (!watchable(x) || !watchable(y)) return null;
  return {
    zooms: `matrix(${x.stretch},0,0,${y.stretch},${x.shift},${y.shift})`,
    widens: `matrix(${x.stretch},0,0,1,${x.shift},0)`,
  };
}

// What is drawn at p on the old axis is drawn at stretch * p + shift on the new one.
function alongAxis([oldLow, oldHigh, oldStart, oldEnd], [low, high, start, end]) {
  const length = end - start;
  const stretch = (((oldHigh - oldLow) / (high - low)) * length) / (oldEnd - oldStart);
  const oldLowGoesTo = start + ((oldLow - low) / (high - low)) * length;
  return { stretch, shift: oldLowGoesTo - oldStart * stretch };
}
