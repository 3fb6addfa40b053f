// @ts-check
// The playground's sliders: the ratio, the tolerance, and a handle on each end of the interval.
//
// A slider only writes in the form's fields, so the fields always say what is searched. Each move
// asks Python for the one frame that is shown, and letting go submits the form. Python has one
// event at a time, and only the latest waits. So there is no queue, and answers come in order.

import { element, write } from "../player/dom.js";
import { WIDTH } from "../player/panel.js";

// The ratio slides in hundredths. At these two it is exact, and chooses a method from the menu.
const NAMED_STOPS = [
  { position: 62, method: "golden", ratio: "0.618…" },
  { position: 67, method: "trisection", ratio: "2/3" },
];
const [FIRST_STOP, LAST_STOP] = [51, 75];
const TOL_DECADES = 6;
const SLIDING_KEYS = /^(Arrow|Page|Home|End)/;

/**
 * Return one of …, 0.5, 1, 2, 5, 10, …, where 1 has the index 0.
 * @param {number} index
 */
function roundNumber(index) {
  const power = Math.floor(index / 3);
  return Number(`${[1, 2, 5][index - 3 * power]}e${power}`);
}

/**
 * Return the index of the round number that is nearest to x.
 * @param {number} x
 */
function indexNear(x) {
  return Math.round(3 * Math.log10(x));
}

/**
 * @param {{ input: HTMLElement, readout: HTMLElement }} slider
 * @param {string} [text] With none, the search takes no notice of this slider.
 */
function showReading({ input, readout }, text) {
  input.ariaValueText = text || "unused";
  input.classList.toggle("gv-unused", !text);
  write(readout, input.ariaValueText);
}

/**
 * Do something that may change the words above the sliders. If one is in use, scroll so that it
 * stays under the hand.
 * @param {() => void} action
 */
export function holdingStill(action) {
  const box = document.activeElement?.closest(".gv-sliders");
  const before = box?.getBoundingClientRect().bottom ?? 0;
  action();
  const top = (box?.getBoundingClientRect().bottom ?? 0) - before;
  if (top) (box?.closest(".jp-WindowedPanel-outer") ?? window).scrollBy({ top, behavior: "instant" });
}

export class Sliders {
  /** @type {HTMLElement?} The slider on which a pointer or a key is down. */
  held = null;
  hasMoved = false; // since the last release
  sent = ""; // the kind of the event that Python has, if any
  waiting = ""; // and of the one to send next
  frame = 0; // the one that the student was on when they took hold
  cost = ""; // of the search that the film shows

  /**
   * @param {any} form
   * @param {any} player The stepper's. It rebuilds its parts for each film, so ours stand outside it.
   */
  constructor(form, player) {
    this.form = form;
    this.player = player;
    this.box = element("div", "gv-fields gv-sliders");
    player.view.prepend(this.box);
    this.outcome = element("p", "gv-outcome", this.box, { ariaLive: "polite" });

    this.ratio = this.addLabelled("ratio", "Ratio kept in each iteration", (position) => {
      const stop = NAMED_STOPS.find((each) => each.position === position);
      return stop ? { method: stop.method, ratio: "" } : { ratio: position / 100 };
    });
    Object.assign(this.ratio.input, { min: FIRST_STOP, max: LAST_STOP });
    for (const { position, method } of NAMED_STOPS) {
      const name = element("span", "gv-stop", this.ratio.input.parentNode, method);
      name.style.setProperty("--share", (position - FIRST_STOP) / (LAST_STOP - FIRST_STOP));
    }
    this.tol = this.addLabelled("tol", "Tolerance", (index) => ({ tol: roundNumber(index), steps: "" }));

    this.track = element("div", "gv-ends", this.box);
    this.a = this.addSlider(this.track, "Left end", (x) => {
      this.a.value = Math.min(x, this.b.value - this.b.step);
      return { a: this.a.value }; // the input has rounded it
    });
    this.b = this.addSlider(this.track, "Right end", (x) => {
      this.b.value = Math.max(x, Number(this.a.value) + Number(this.a.step));
      return { b: this.b.value };
    });
    this.sizeWatcher = new ResizeObserver(() => this.placeEnds());
    this.sizeWatcher.observe(player.view);
  }

  /** @typedef {(position: number) => object} Read Says what to write in which fields. */

  /**
   * @param {string} field
   * @param {string} name
   * @param {Read} read
   */
  addLabelled(field, name, read) {
    const row = element("div", "gv-setting", this.box, field);
    const readout = element("strong", "", row);
    return { readout, input: this.addSlider(element("div", "", row), name, read) };
  }

  /**
   * @param {HTMLElement} parent
   * @param {string} name
   * @param {Read} read
   */
  addSlider(parent, name, read) {
    const input = element("input", "", parent, { type: "range", role: "slider", ariaLabel: name });
    input.oninput = (/** @type {Event} */ event) => {
      event.stopPropagation(); // the form would show the edit a second time
      input.focus({ preventScroll: true, focusVisible: false }); // a finger doesn't give it the focus
      this.move(read(input.valueAsNumber));
    };
    // "change" is no sign of a release: a held key repeats it, and a drag that goes back has none.
    input.onpointerdown = () => {
      this.held = input;
    };
    input.onkeydown = (/** @type {KeyboardEvent} */ event) => {
      if (!SLIDING_KEYS.test(event.key)) return;
      event.stopPropagation(); // JupyterLab has its own use for them
      this.held = input;
    };
    input.onpointerup = input.onpointercancel = input.onkeyup = input.onblur = () => {
      if (this.held === input) this.release();
    };
    return input;
  }

  get isBusy() {
    return this.hasMoved || this.sent !== "";
  }

  /** @param {object} values */
  move(values) {
    this.player.pause();
    if (!this.isBusy) this.frame = Math.max(1, this.player.index); // the start has no probes to move
    this.hasMoved = true;
    this.form.fill({ ...this.form.values(), ...values });
    if (this.held) this.ask("drag");
    else this.release(); // a screen reader has moved it
  }

  release() {
    this.held = null;
    if (!this.hasMoved) return;
    this.hasMoved = false;
    this.ask("submit");
  }

  /** @param {string} kind */
  ask(kind) {
    this.waiting = this.sent ? kind : "";
    if (this.sent) return;
    this.sent = kind;
    this.form.tell({ kind, values: this.form.values(), frame: this.frame });
  }

  // Call this when Python has answered an event in full.
  goOn() {
    if (!this.sent) return;
    this.sent = "";
    if (this.waiting) this.ask(this.waiting);
    else if (!this.hasMoved) this.finish();
  }

  // Goes back to the film, which is the last good search, and awaits nothing more.
  finish() {
    this.sent = this.waiting = "";
    this.form.box.classList.remove("gv-previewing");
    this.player.show(false);
    this.say({ words: this.cost });
  }

  /** @param {{ words: string, wrong?: boolean, film?: string }} answer */
  preview(answer) {
    if (!this.sent) return; // it is for another view of this playground
    this.say(answer);
    if (answer.film) this.player.preview(JSON.parse(answer.film));
    this.form.box.classList.add("gv-previewing");
    this.goOn();
  }

  /** @param {{ words: string, wrong?: boolean }} answer */
  say({ words, wrong = false }) {
    holdingStill(() => write(this.outcome, words));
    this.outcome.classList.toggle("gv-wrong", wrong);
  }

  /**
   * Fit the sliders to the search that the picture now shows.
   * @param {{ words: string, ends: number[], ratio: number?, tol: number? }} search
   */
  show(search) {
    this.cost = search.words;
    this.say(search);
    const [low, high] = this.player.panels[0].shown.scale.x;
    const step = roundNumber(indexNear((high - low) / 150));
    const [min, max] = [Math.ceil(low / step), Math.floor(high / step)].map((n) => (n * step).toPrecision(15));
    for (const end of [this.a, this.b]) Object.assign(end, { min, max, step });
    this.placeEnds();
    if (this.hasMoved || this.waiting) return; // the student has already gone further

    const [a, b] = search.ends;
    [this.a.value, this.b.value] = [a, b];
    const loosest = indexNear((b - a) / 2);
    Object.assign(this.tol.input, { min: loosest - 3 * TOL_DECADES, max: loosest });
    if (search.tol) this.tol.input.value = indexNear(search.tol);
    if (search.ratio) this.ratio.input.value = 100 * search.ratio;
  }

  // Lays the ends' track over the x-axis of the whole function.
  placeEnds() {
    const [panel] = this.player.panels;
    const [low, high, left, right] = panel.shown.scale.x;
    const [over, from] = [panel.box, this.box].map((each) => each.getBoundingClientRect());
    const point = over.width / WIDTH;
    const perUnit = (right - left) / (high - low);
    this.track.style.cssText = `
      --point: ${point}px;
      top: calc(100% + ${over.top - from.bottom}px);
      left: ${over.left - from.left + point * (left + perUnit * (this.a.min - low))}px;
      width: ${point * perUnit * (this.a.max - this.a.min)}px`;
  }

  /**
   * Say what the fields hold, beside each slider and to a screen reader.
   * @param {Record<string, string>} values
   */
  showValues({ a, b, tol, steps, method, ratio }) {
    const stop = NAMED_STOPS.find((each) => method.startsWith(each.method));
    showReading(this.ratio, ratio.trim() || stop?.ratio);
    showReading(this.tol, steps.trim() ? "" : tol);
    this.a.ariaValueText = a;
    this.b.ariaValueText = b;
  }

  close() {
    this.sizeWatcher.disconnect();
  }
}
