// The player: a film's buttons, sliders, panels and words. It never needs the kernel.

const ICONS = {
  Back: "M10 1 3 8l7 7 1.8-1.8L6.6 8l5.2-5.2z",
  Next: "M6 1l7 7-7 7-1.8-1.8L9.4 8 4.2 2.8z",
  Play: "M4 2l10 6-10 6z",
  Pause: "M3 2h4v12H3z M9 2h4v12H9z",
  "Full screen": "M2 2h5v2H4v3H2z M9 2h5v5h-2V4H9z M2 9h2v3h3v2H2z M12 9h2v5H9v-2h3z",
};

function setIcon(button, name) {
  button.title = button.ariaLabel = name;
  button.innerHTML = `<svg viewBox="0 0 16 16" aria-hidden="true"><path d="${ICONS[name]}"/></svg>`;
}

const longest = (texts) => texts.reduce((a, b) => (b.length > a.length ? b : a), "");

class Player {
  // `link` joins the player to ipywidgets sliders. Without one it makes sliders of its own.
  constructor(host, link = null) {
    Object.assign(this, { host, link, tab: 0, changed: 0 });
    host.classList.add("gv-player");
    host.gvPlayer = this;
    // ipywidgets leaves a slider's handle unnamed, and it arrives when the player does.
    this.arrival = new ResizeObserver(() => this.nameSliders());
  }

  get root() {
    return this.host.closest(".gv-view");
  }

  get index() {
    return this.at.reduce((sum, value, dial) => sum * this.sizes[dial] + value, 0);
  }

  load(data) {
    this.data = data;
    this.choose(Math.min(this.tab, data.films.length - 1));
  }

  close() {
    this.pause();
    this.arrival.disconnect();
  }

  choose(tab, position = null) {
    const focused = this.host.contains(document.activeElement);
    this.close();
    this.tab = tab;
    const film = (this.film = this.data.films[tab]);
    if (film.frames.length === 1) film.dials = [];
    this.sizes = film.dials.map((dial) => dial.labels.length);
    const inner = this.sizes[1] ?? 1;
    const start = Math.min(position ?? film.start, film.frames.length - 1);
    this.at = [Math.floor(start / inner), start % inner].slice(0, this.sizes.length);
    this.quiz = new Quiz(film.frames);
    this.host.replaceChildren();
    this.buildControls();
    this.buildPicture();
    this.buildWords();
    this.show(false);
    this.link?.ranges(this.at, this.sizes);
    this.arrival.observe(this.picture);
    if (focused) this.picture.focus({ preventScroll: true });
  }

  button(parent, name, action) {
    const button = element("button", "", parent, name);
    button.onclick = action;
    return button;
  }

  buildControls() {
    const { host, film, data } = this;
    if (data.title) {
      const [headline, ...rest] = data.title.split("\n");
      const title = element("div", "gv-title tex2jax_ignore mathjax_ignore", host);
      element("strong", "", title, headline);
      title.append(` ${rest.join(" ")}`);
    }
    if (data.films.length > 1) {
      const tabs = element("div", "gv-tabs", host);
      data.films.forEach(({ name }, tab) => {
        this.button(tabs, name, () => this.choose(tab, this.index)).ariaPressed = tab === this.tab;
      });
    }
    if (film.dials.length === 1) {
      const buttons = element("div", "gv-buttons", host);
      setIcon(this.button(buttons, "", () => this.step(-1)), "Back");
      setIcon(this.button(buttons, "", () => this.step(1)), "Next");
      this.playButton = this.button(buttons, "", () => (this.timer ? this.pause() : this.play()));
      setIcon(this.playButton, "Play");
    }
    this.readouts = film.dials.map(({ labels }, dial) => {
      const readout = element("div", `gv-readout gv-stack gv-dial${dial}`, host);
      element("span", "gv-sizer", readout, longest(labels));
      if (!this.link) {
        const slider = element("input", `gv-slider gv-dial${dial}`, host);
        Object.assign(slider, { type: "range", max: labels.length - 1 });
        slider.oninput = () => this.turn(dial, slider.valueAsNumber);
      }
      return element("span", "", readout);
    });
    const extras = element("div", "gv-extras", host);
    this.wholeSteps = false;
    if (film.frames.some((frame) => !frame.whole) && !this.quiz.exists) {
      const toggle = this.button(extras, "whole steps", () => {
        toggle.ariaPressed = this.wholeSteps = !this.wholeSteps;
      });
      toggle.ariaPressed = false;
    }
    if (document.fullscreenEnabled) {
      setIcon(this.button(extras, "", () => this.toggleFullScreen()), "Full screen");
    }
  }

  buildPicture() {
    const { heights, handles } = this.film;
    const frame = element("div", "gv-frame", this.host);
    this.picture = element("div", `gv-picture ${heights.length > 1 ? "gv-two" : "gv-one"}`, frame);
    Object.assign(this.picture, { tabIndex: 0, role: "img" });
    this.stages = heights.map((height) => new Stage(this.picture, height, this.data.fragments));
    this.stages.forEach((stage, panel) => {
      stage.box.onclick = (event) => this.click(stage, panel, stage.across(event));
      if (handles.length) this.makeDraggable(stage, handles);
    });
  }

  makeDraggable(stage, handles) {
    const nearest = (xs, event) => {
      const gaps = xs.map((x) => Math.abs(x - stage.across(event)));
      return gaps.indexOf(Math.min(...gaps));
    };
    let dial;
    stage.box.classList.add("gv-draggable");
    stage.box.onpointerdown = (event) => {
      dial = nearest(this.at.map((value) => handles[value]), event);
      stage.box.setPointerCapture(event.pointerId);
      this.turn(dial, nearest(handles, event));
    };
    stage.box.onpointermove = (event) => {
      if (stage.box.hasPointerCapture(event.pointerId)) this.turn(dial, nearest(handles, event));
    };
  }

  buildWords() {
    const { frames, notes } = this.film;
    const words = element("div", "gv-words tex2jax_ignore mathjax_ignore", this.host);
    // Unseen copies of the longest words keep the view's size while it plays.
    const questions = element("div", "gv-stack", words);
    // The first three frames hold one question of each kind.
    for (const index of [0, 1, 2].filter((i) => frames[i]?.ask)) {
      this.quiz.draw(element("div", "gv-question gv-sizer", questions), index);
    }
    this.question = this.quiz.exists ? element("div", "gv-question", questions) : null;
    const stack = element("div", "gv-stack", words);
    const captions = frames.map(({ caption }, i) => {
      const options = frames[i - 1]?.ask?.options ?? [];
      return longest(options.map((option) => `${Quiz.verdict(option)} ${option.reason} `)) + caption;
    });
    element("p", "gv-sizer", stack, longest(captions));
    this.caption = element("p", "gv-caption", stack);
    this.caption.ariaLive = "polite";
    const counters = element("div", "gv-stack gv-counter", words);
    const tally = this.quiz.exists ? " · Predictions: 00 of 00 right" : "";
    element("p", "gv-sizer", counters, longest(frames.map((frame) => frame.counter)) + tally);
    this.counter = element("p", "", counters);
    for (const note of notes) element("p", "gv-note", words, note);
  }

  show(tween) {
    const { index, quiz } = this;
    const frame = this.film.frames[index];
    const outcome = quiz.outcome(index);
    // Changes in quick succession are a drag or a held key, where motion would only lag.
    const calm = performance.now() - this.changed > 130;
    this.changed = performance.now();
    frame.panels.forEach((panel, i) => {
      const echo = (outcome?.panel === i && outcome.echo) || [];
      this.stages[i].draw({ ...panel, items: [...panel.items, ...echo] }, tween && calm);
      const clickable = quiz.open(index)?.panel === i && frame.ask.options[0].span;
      this.stages[i].box.classList.toggle("gv-clickable", Boolean(clickable || this.link?.click));
    });
    this.picture.ariaLabel = `Picture. ${frame.caption}`;
    this.picture.dataset.frame = index;
    this.caption.replaceChildren();
    if (outcome) {
      element("strong", outcome.right ? "gv-right" : "gv-wrong", this.caption, Quiz.verdict(outcome));
      this.caption.append(` ${outcome.reason} `);
    }
    this.caption.append(frame.caption);
    this.counter.textContent = [frame.counter, quiz.tally()].filter(Boolean).join(" · ");
    this.ask();
    this.film.dials.forEach(({ labels }, dial) => {
      this.readouts[dial].textContent = labels[this.at[dial]];
      if (!this.link) this.host.querySelector(`input.gv-dial${dial}`).value = this.at[dial];
    });
    this.nameSliders();
  }

  ask() {
    if (!this.question) return;
    if (this.question.contains(document.activeElement)) this.picture.focus({ preventScroll: true });
    this.quiz.draw(this.question, this.index, (option) => this.answer(option));
  }

  nameSliders() {
    this.film.dials.forEach(({ name, labels }, dial) => {
      const handle = this.root?.querySelector(`input.gv-dial${dial}, .gv-dial${dial} [role=slider]`);
      if (handle) Object.assign(handle, { ariaLabel: name, ariaValueText: labels[this.at[dial]] });
    });
  }

  turn(dial, value, tween = Math.abs(value - this.at[dial]) === 1) {
    if (value === this.at[dial] || !(value >= 0 && value < this.sizes[dial])) return false;
    this.pause();
    this.at[dial] = value;
    this.show(tween);
    this.link?.turn(dial, value);
    this.nameSliders();
    return true;
  }

  // Says whether the step did anything: false at either end.
  step(by, dial = 0) {
    if (by > 0 && this.quiz.holdsBack(this.index)) {
      this.ask();
      return true;
    }
    let value = this.at[dial] + by;
    while (this.wholeSteps && this.film.frames[value]?.whole === false) value += by;
    return this.turn(dial, value, true);
  }

  play() {
    if (this.at[0] === this.sizes[0] - 1) this.turn(0, 0);
    else this.step(1);
    if (this.at[0] === this.sizes[0] - 1 || this.quiz.open(this.index)) return this.pause();
    this.timer = setTimeout(() => this.play(), 1300);
    setIcon(this.playButton, "Pause");
    this.caption.ariaLive = "off";
  }

  pause() {
    if (!this.timer) return;
    this.timer = clearTimeout(this.timer);
    setIcon(this.playButton, "Play");
    this.caption.ariaLive = "polite";
  }

  answer(option) {
    if (!option || !this.quiz.open(this.index)) return;
    this.quiz.guesses.set(this.index, option);
    this.turn(0, this.at[0] + 1);
  }

  click(stage, panel, across) {
    const ask = this.quiz.open(this.index);
    if (ask?.panel === panel) {
      this.answer(ask.options.find(({ span }) => span && span[0] <= across && across <= span[1]));
    } else if (this.link?.click && stage.panel.camera) {
      const [x0, x1, left, right] = stage.panel.camera[0];
      this.link.click(x0 + ((across - left) / (right - left)) * (x1 - x0));
    }
  }

  toggleFullScreen() {
    if (document.fullscreenElement) return document.exitFullscreen();
    this.picture.focus({ preventScroll: true });
    return this.root.requestFullscreen();
  }

  // Says whether the key was one of the player's.
  key({ key, shiftKey, target }) {
    const second = this.sizes.length > 1 && (shiftKey || target.closest(".gv-dial1"));
    const dial = second ? 1 : 0;
    const by = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 }[key];
    if (by) this.step(by, dial);
    else if (key === "Home") this.turn(dial, 0);
    else if (key === "End") this.turn(dial, this.sizes[dial] - 1);
    else if (key === "f") this.toggleFullScreen();
    else if (key === "t" && this.data.films.length > 1) {
      this.choose((this.tab + 1) % this.data.films.length, this.index);
    } else if (key === " " && !target.closest("button")) this.playButton?.click();
    else if (/^[1-9]$/.test(key)) this.answer(this.quiz.open(this.index)?.options[key - 1]);
    else return false;
    return true;
  }
}
