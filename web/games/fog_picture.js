// The fog game's picture. A position is a place, and a y in the scenery's points, measured upwards.
// The scenery stretches to fill any box. Markers and words keep their shape, and grow with the type.

import { element } from "../player/dom.js";
import { lowestOf, shown, stretchOf } from "./fog_rules.js";

// Values of y, from the bottom up.
const GOLDEN_BAR = 5;
const YOUR_BAR = 29;
const NUMBERS = 54;
const INVITATION = 108;
const OVER_THE_FOG = 170;
const AIM = 192;
const LINE_SPACING = 9;
const BAR_TO_NAME = 10;
// Ground that is ruled out says so if it is this long.
const ROOM_FOR_WORDS = 25;

export class FogPicture {
  constructor(parent, { length, scenery }) {
    this.length = length;
    this.scenery = scenery;
    [this.width, this.height] = scenery.size;
    this.base = scenery.scale.bottom;
    this.box = element("div", "gv-picture gv-panel", parent, { role: "img" });
    const aboveBase = this.height - this.base;
    const blur = `gv-blur-${Math.random().toString(36).slice(2)}`; // WebKit ignores a blur that is given in CSS
    this.box.innerHTML = `<svg>
      <filter id="${blur}" y="-50%" height="200%" color-interpolation-filters="sRGB"><feGaussianBlur stdDeviation="5.5"/></filter>
      <svg viewBox="0 ${-this.height} ${this.width} ${aboveBase}" height="${this.down(this.base)}%" preserveAspectRatio="none">
        <path class="gv-ground"/><g class="gv-mist" filter="url(#${blur})">${scenery.fog}</g>
      </svg><g class="gv-marks"></g><g class="gv-aim"></g></svg>`;
  }

  x(place) {
    const { left, right } = this.scenery.scale;
    return left + (place / this.length) * (right - left);
  }

  y(height) {
    const { y1, bottom, top } = this.scenery.scale;
    return bottom + (height / y1) * (top - bottom);
  }

  // The whole-number place under the pointer, or null if the pointer is down among the bars.
  placeOf({ clientX, clientY }) {
    const box = this.box.getBoundingClientRect();
    const x = ((clientX - box.left) / box.width) * this.width;
    const y = ((box.bottom - clientY) / box.height) * this.height;
    if (y < NUMBERS - 6) return null;
    const place = Math.round((this.length * (x - this.x(0))) / (this.x(this.length) - this.x(0)));
    return Math.min(Math.max(place, 0), this.length);
  }

  // `heights` are the ground's, and are given only once the fog has lifted.
  draw(yours, golden, heights) {
    const playing = golden.length ? golden : yours;
    let marks = this.words(this.length / 2, INVITATION, "Click or tap in the fog", "gv-invitation");
    if (heights) marks = this.lowestPoint(heights);
    else if (playing.length) marks = this.proof(playing) + this.readings(playing);
    const bars = this.bar("You", yours, YOUR_BAR, "") + this.bar("Golden section", golden, GOLDEN_BAR, "gv-golden");
    this.box.querySelector(".gv-marks").innerHTML = marks + this.axis() + bars;
    this.box.querySelector(".gv-ground").setAttribute("d", this.ground(heights));
    this.box.classList.toggle("gv-lifted", Boolean(heights));
  }

  // A plumb line where the next reading would be taken, or none if the place is null.
  aim(place) {
    const marks = this.line(place, this.base, AIM - 6) + this.words(place, AIM, place);
    this.box.querySelector(".gv-aim").innerHTML = place === null ? "" : marks;
  }

  // Under the fog, only the two hills are drawn.
  ground(heights) {
    const [left, right] = this.scenery.hills;
    const toPath = (points) => `M${points.map(([place, height]) => `${this.x(place)} ${-this.y(height)}`).join("L")}Z`;
    if (heights) {
      const valley = heights.map((height, place) => [place, height]);
      return toPath([[left[0][0], 0], ...left, ...valley, ...right, [right.at(-1)[0], 0]]);
    }
    const foot = this.scenery.scale.y1 - 4;
    return toPath([[left[0][0], foot], ...left]) + toPath([...right, [right.at(-1)[0], foot]]);
  }

  axis() {
    let marks = this.band(0, this.length, this.base - 0.3, this.base + 0.3, "gv-track");
    for (let place = 0; place <= this.length; place += 10) {
      marks += this.line(place, this.base - 2, this.base);
      marks += this.words(place, NUMBERS, place, "gv-quiet");
    }
    return marks;
  }

  // The stretch that must hold the lowest point, and the ground on each side that is ruled out.
  proof(readings) {
    const { from, to } = stretchOf(readings, this.length);
    const top = this.scenery.fogTop;
    let marks = this.band(from, to, this.base, top, "gv-possible") + this.band(from, to, this.base, this.base + 2, "gv-stretch");
    for (const [start, end] of [[0, from], [to, this.length]]) {
      marks += this.band(start, end, this.base, top, "gv-ruled-out");
      if (end - start >= ROOM_FOR_WORDS) marks += this.words((start + end) / 2, top - 6, "ruled out");
    }
    const middle = (from + to) / 2;
    marks += this.words(middle, OVER_THE_FOG + LINE_SPACING, "the lowest point", "gv-right");
    return marks + this.words(middle, OVER_THE_FOG, "is in here", "gv-right");
  }

  // The newest reading, and the one that it is compared with, stand out and show their heights.
  readings(readings) {
    const latest = readings.at(-1);
    const rival = readings.length > 1 ? lowestOf(readings.slice(0, -1)) : latest;
    let marks = "";
    for (const { place, height } of readings) marks += this.line(place, this.base, this.y(height));
    for (const reading of readings) {
      if (reading !== latest && reading !== rival) marks += this.marker("old", reading);
    }
    if (rival.place !== latest.place) {
      marks += this.marker("reused", rival) + this.heightOf(rival, rival.place < latest.place, "gv-reused");
    }
    return marks + this.marker("new", latest) + this.heightOf(latest, latest.place < rival.place, "gv-new");
  }

  // Of two heights, one is written to the left and one to the right, so that they never collide.
  heightOf({ place, height }, toTheLeft, look) {
    const [gap, side] = toTheLeft ? [-0.3, "gv-before"] : [0.3, "gv-after"];
    return this.words(place + gap, this.y(height) - 9, height.toFixed(1), `${look} ${side}`);
  }

  lowestPoint(heights) {
    const height = Math.min(...heights);
    const place = heights.indexOf(height);
    const line = this.line(place, 0, OVER_THE_FOG - 6, "gv-target");
    return line + this.marker("lowest", { place, height }) + this.words(place, OVER_THE_FOG, `the lowest point, at ${place}`, "gv-target");
  }

  // One player's stretch, on a track with a tick for each of their readings.
  bar(name, readings, y, look) {
    const { from, to, long } = stretchOf(readings, this.length);
    let marks = this.band(0, this.length, y - 0.3, y + 0.3, "gv-track");
    let label = `${name}: no readings yet`;
    if (readings.length) {
      marks += this.band(from, to, y - 3, y + 3, "gv-stretch");
      label = `${name}: ${shown(long)} long, ${shown(from)} to ${shown(to)}`;
    }
    for (const { place } of readings) marks += this.line(place, y - 3, y + 3);
    return marks + this.words(0, y + BAR_TO_NAME, label, `gv-after ${look}`);
  }

  // These two give percentages of the box.
  across(place) {
    return (100 * this.x(place)) / this.width;
  }

  down(y) {
    return 100 - (100 * y) / this.height;
  }

  at(place, y) {
    return `x="${this.across(place)}%" y="${this.down(y)}%"`;
  }

  band(from, to, bottom, top, look) {
    const size = `width="${this.across(to) - this.across(from)}%" height="${this.down(bottom) - this.down(top)}%"`;
    return `<rect class="${look}" ${this.at(from, top)} ${size}/>`;
  }

  line(place, bottom, top, look = "") {
    const x = this.across(place);
    return `<line class="${look}" x1="${x}%" x2="${x}%" y1="${this.down(bottom)}%" y2="${this.down(top)}%"/>`;
  }

  // The words are ours, or numbers, so they need no escaping.
  words(place, y, text, look = "") {
    return `<text class="${look}" ${this.at(place, y)}>${text}</text>`;
  }

  // A marker from Python, whose size suits type of 13 points.
  marker(kind, { place, height }) {
    return `<svg ${this.at(place, this.y(height))} width="1em" height="1em" viewBox="0 0 13 13" overflow="visible">${this.scenery.markers[kind]}</svg>`;
  }
}
