// The player: which frame of which film is shown, and the ways to change that. It needs no kernel.

import { Controls } from "./controls.js";
import { element, focus, guarded, isRepeat, keepingFocus } from "./dom.js";
import { listenForKeys } from "./keys.js";
import { Panel } from "./panel.js";
import { Quiz, RoomQuiz } from "./quiz.js";
import { presenting } from "../slides/clicker.js";
import { Tour } from "../slides/tour.js";
import { unpack } from "./unpack.js";
import { Words } from "./words.js";

const PLAY_MILLISECONDS = 1300;
// Changes that come sooner than this are a drag or a held key, where motion would only lag.
const HURRY_MILLISECONDS = 130;
// Among choices that together are fewer points wide than this, a click would be a matter of luck.
const NARROWEST_TARGET = 24;
const STEP_OF_KEY = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 };

export class Player {
  // `work` keeps the student's predictions. `setSlider` moves an ipywidgets slider, and without it
  // the player makes its own. `click` is given the x of each click on a panel.
  constructor(host, work, { setSlider, click } = {}) {
    this.host = host;
    this.work = work;
    this.setSlider = setSlider;
    this.onClick = click;
    this.tab = 0;
    this.lastChange = 0;
    host.classList.add("gv-player");
    host.gvPlayer = this;
    // ipywidgets' sliders can't be named until they are on the page, which is when we get a size.
    this.sizeWatcher = new ResizeObserver(() => this.controls.showPositions());
    listenForKeys();
  }

  // The box that holds the player and its sliders.
  get view() {
    return this.host.closest(".gv-view");
  }

  // The index of the frame that is shown. The second slider, if there is one, runs fastest.
  get index() {
    const [first = 0, second = 0] = this.positions;
    return first * (this.sizes[1] ?? 1) + second;
  }

  // The question on this frame, if it is still to be answered.
  get question() {
    return this.quiz.open(this.index);
  }

  load(packed) {
    const isFirst = !this.data;
    this.data = unpack(packed);
    this.host.classList.add("gv-stepped");
    keepingFocus(() => this.choose(Math.min(this.tab, this.data.films.length - 1)));
    if (!isFirst || !this.quiz.exists) return;
    this.work.whenAllForgotten(() => this.choose(this.tab));
    this.work.follow(() => this.questionIds, () => this.showWords());
  }

  get questionIds() {
    return this.film.frames.flatMap(({ question }) => question?.id ?? []);
  }

  close() {
    this.pause();
    this.sizeWatcher.disconnect();
  }

  // Shows the film of this tab, from the given frame or else from its start.
  choose(tab, index) {
    this.close();
    const film = this.data.films[tab];
    if (film.frames.length === 1) film.sliders = [];
    this.tab = tab;
    this.film = film;
    this.sizes = film.sliders.map((slider) => slider.labels.length);
    this.positions = this.positionsFor(Math.min(index ?? film.start, film.frames.length - 1));
    this.wholeSteps = false;
    this.quiz = presenting() ? new RoomQuiz(film) : new Quiz(film, this.work);
    this.host.gvSteps = new Tour(this);

    this.host.replaceChildren();
    this.controls = new Controls(this);
    this.buildPicture();
    this.words = new Words(this);
    this.show(false);
    this.sizeWatcher.observe(this.picture);
  }

  positionsFor(index) {
    if (this.sizes.length === 2) return [Math.floor(index / this.sizes[1]), index % this.sizes[1]];
    return this.sizes.map(() => index);
  }

  buildPicture() {
    const { heights, drag_stops } = this.film;
    const frame = element("div", "gv-frame", this.host);
    this.picture = element("div", `gv-picture ${heights.length > 1 ? "gv-two" : "gv-one"}`, frame, { tabIndex: 0, role: "img" });
    this.panels = heights.map((height) => new Panel(this.picture, height));
    for (const panel of this.panels) {
      panel.box.onclick = guarded((event) => this.click(panel, panel.pointerX(event)));
      if (drag_stops.length) this.makeDraggable(panel, drag_stops);
    }
  }

  // A drag takes hold of the slider whose stop is nearest, and moves it from stop to stop.
  makeDraggable(panel, stops) {
    const nearest = (xs, event) => {
      const distances = xs.map((x) => Math.abs(x - panel.pointerX(event)));
      return distances.indexOf(Math.min(...distances));
    };
    let held;
    panel.whenDragged(
      (event) => (held = nearest(this.positions.map((position) => stops[position]), event)),
      (event) => this.moveTo(held, nearest(stops, event)),
    );
  }

  show(withMotion) {
    const { index, quiz } = this;
    const frame = this.film.frames[index];
    const outcome = quiz.outcome(index);
    const hurried = performance.now() - this.lastChange <= HURRY_MILLISECONDS;
    this.lastChange = performance.now();

    // We don't know what the parts of a user's plot are, so we can't move them smoothly.
    this.panels.forEach((panel, i) => {
      const { shapes, scale } = frame.panels[i];
      const guess = outcome?.picked && outcome.question.panel === i ? outcome.picked.guess : [];
      panel.draw({ shapes: [...shapes, ...guess], scale }, withMotion && !frame.plot && !hurried);
    });
    for (const panel of this.panels) {
      panel.box.classList.toggle("gv-clickable", Boolean(this.choicesOn(panel).length || this.onClick));
    }
    this.picture.ariaLabel = `Picture. ${frame.caption}`;
    this.picture.dataset.frame = index;
    this.controls.showPositions();
    this.showWords(); // last, because its check of the focus lays out the page
  }

  // Draws the one frame of another film in place of this film's, until `show` is next called.
  preview(packed) {
    const [{ frames, sliders }] = unpack(packed).films;
    this.panels.forEach((panel, i) => panel.draw(frames[0].panels[i], false));
    this.words.show(this.index, frames[0]);
    this.controls.readouts[0]?.replaceChildren(sliders[0].labels[0]);
  }

  showWords() {
    keepingFocus(() => this.words.show(this.index));
  }

  // Moves a slider, and says whether it moved.
  moveTo(slider, position, withMotion = Math.abs(position - this.positions[slider]) === 1) {
    const exists = position >= 0 && position < this.sizes[slider];
    if (!exists || position === this.positions[slider]) return false;
    this.pause();
    this.positions[slider] = position;
    this.show(withMotion);
    return true;
  }

  goTo(index) {
    this.positionsFor(index).forEach((position, slider) => this.moveTo(slider, position));
  }

  // Goes forward (by 1) or back (by -1), and says whether that did anything. With `whole`, it goes
  // on to a frame that ends a step, or else to the end.
  step(by, slider = 0, whole = this.wholeSteps) {
    if (by > 0 && this.quiz.holdsBack(this.index)) {
      this.showWords();
      return true;
    }
    const { frames } = this.film;
    let position = this.positions[slider] + by;
    while (whole && frames[position]?.mid_step && frames[position + by]) position += by;
    return this.moveTo(slider, position, true);
  }

  get atEnd() {
    return this.positions[0] === this.sizes[0] - 1;
  }

  playOrPause() {
    if (this.timer) this.pause();
    else if (this.sizes.length === 1) this.play();
  }

  play() {
    if (this.atEnd) this.moveTo(0, 0);
    else this.step(1);
    if (this.atEnd || this.question) return this.pause();
    this.timer = setTimeout(() => this.play(), PLAY_MILLISECONDS);
    this.showPlaying(true);
  }

  pause() {
    if (!this.timer) return;
    clearTimeout(this.timer);
    this.timer = null;
    this.showPlaying(false);
  }

  // While it plays, a screen reader does not speak each caption.
  showPlaying(playing) {
    this.controls.showPlaying(playing);
    this.words.caption.ariaLive = playing ? "off" : "polite";
  }

  answer(choice) {
    if (!choice || !this.question) return;
    this.quiz.guess(this.index, choice);
    if (presenting()) this.showWords();
    else this.moveTo(0, this.positions[0] + 1);
  }

  forgetPredictions() {
    this.work.forget(this.questionIds);
    this.choose(this.tab);
  }

  // The choices that a click on this panel can pick, each with the xs that it lies between there.
  choicesOn(panel) {
    const { question } = this;
    if (!question?.choices[0].clickable) return [];
    const asking = this.panels[question.panel];
    const found = question.choices.map((choice) => {
      const [left, right] = choice.clickable.map((x) => panel.sameXAs(asking, x));
      return { choice, left, right };
    });
    const canAim = panel === asking || found.at(-1).right - found[0].left >= NARROWEST_TARGET;
    return canAim ? found : [];
  }

  click(panel, x) {
    const choices = this.choicesOn(panel);
    if (choices.length) {
      this.answer(choices.find(({ left, right }) => left <= x && x <= right)?.choice);
    } else if (this.onClick) {
      const value = panel.valueAt(x);
      if (value !== null) this.onClick(value);
    }
  }

  toggleFullScreen() {
    if (document.fullscreenElement) return document.exitFullscreen();
    focus(this.picture);
    return this.view.requestFullscreen();
  }

  // Acts on a key press, and says whether the key was one of the player's.
  key({ key, shiftKey, target }) {
    if (target.closest(".gv-fields")) return false;
    const forSecond = this.sizes.length > 1 && (shiftKey || target.closest(".gv-slider1"));
    const slider = forSecond ? 1 : 0;
    const tabs = this.data.films.length;
    const whole = this.wholeSteps || (shiftKey && this.film.skip);
    if (key in STEP_OF_KEY) this.step(STEP_OF_KEY[key], slider, whole);
    else if (key === "Home") this.moveTo(slider, 0);
    else if (key === "End") this.moveTo(slider, this.sizes[slider] - 1);
    else if (key === "f") this.toggleFullScreen();
    else if (key === "t" && tabs > 1) this.choose((this.tab + 1) % tabs);
    else if (key === " " && !target.closest("button")) this.playOrPause();
    // A key that is held down must not answer the next question too.
    else if (/^[1-9]$/.test(key)) this.answer(!isRepeat() && this.question?.choices[key - 1]);
    else return false;
    return true;
  }
}
