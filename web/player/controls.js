// What goes with a picture: its title, tabs, buttons and sliders. Each calls on the player.

import { afterPaint, button, element, scrollingTable, write } from "./dom.js";
import { longest } from "./words.js";

const ICONS = {
  Back: "M10 1 3 8l7 7 1.8-1.8L6.6 8l5.2-5.2z",
  Next: "M6 1l7 7-7 7-1.8-1.8L9.4 8 4.2 2.8z",
  Play: "M4 2l10 6-10 6z",
  Pause: "M3 2h4v12H3z M9 2h4v12H9z",
  "Full screen": "M2 2h5v2H4v3H2z M9 2h5v5h-2V4H9z M2 9h2v3h3v2H2z M12 9h2v5H9v-2h3z",
};

function setIcon(target, name) {
  target.title = name;
  target.ariaLabel = name;
  target.innerHTML = `<svg viewBox="0 0 16 16" aria-hidden="true"><path d="${ICONS[name]}"/></svg>`;
}

function iconButton(parent, name, action) {
  const made = button(parent, "", action, true);
  setIcon(made, name);
  return made;
}

export class Controls {
  constructor(player) {
    this.player = player;
    const { data, film } = player;
    if (data.title) this.addTitle(data.title);
    if (data.table) scrollingTable(player.host, "Your table, as it was read").innerHTML = data.table;
    if (data.films.length > 1) this.addTabs(data.films);
    if (film.sliders.length === 1) this.addStepButtons();
    this.readouts = film.sliders.map(({ labels }, slider) => this.addSlider(slider, labels));
    this.addExtras();
  }

  addTitle(text) {
    const [headline, ...rest] = text.split("\n");
    const title = element("div", "gv-title", this.player.host);
    element("strong", "", title, headline);
    if (rest.length) title.append(`\n${rest.join("\n")}`);
  }

  addTabs(films) {
    const { player } = this;
    const tabs = element("div", "gv-tabs", player.host);
    films.forEach((film, tab) => {
      const made = button(tabs, film.name, () => player.choose(tab));
      made.ariaPressed = tab === player.tab;
    });
  }

  addStepButtons() {
    const { player } = this;
    const buttons = element("div", "gv-buttons", player.host);
    iconButton(buttons, "Back", () => player.step(-1));
    iconButton(buttons, "Next", () => player.step(1));
    this.playButton = iconButton(buttons, "Play", () => player.playOrPause());
  }

  // Returns the element that shows the slider's label. In a notebook, the slider is already there.
  addSlider(slider, labels) {
    const { player } = this;
    const readout = element("div", `gv-readout gv-stack gv-slider${slider}`, player.host);
    element("span", "gv-sizer", readout, longest(labels));
    if (!player.setSlider) {
      element("input", `gv-slider gv-slider${slider}`, player.host, {
        type: "range",
        max: labels.length - 1,
        oninput: ({ target }) => player.moveTo(slider, target.valueAsNumber),
      });
    }
    return element("span", "", readout);
  }

  addExtras() {
    const { player } = this;
    const extras = element("div", "gv-extras", player.host);
    if (player.film.skip) {
      button(extras, player.film.skip, () => player.step(1, 0, true), true);
    } else if (player.film.frames.some((frame) => frame.mid_step) && !player.quiz.exists) {
      const toggle = button(extras, "whole iterations", () => {
        player.wholeSteps = !player.wholeSteps;
        toggle.ariaPressed = player.wholeSteps;
      });
      toggle.ariaPressed = false;
    }
    if (document.fullscreenEnabled) iconButton(extras, "Full screen", () => player.toggleFullScreen());
  }

  showPlaying(playing) {
    setIcon(this.playButton, playing ? "Pause" : "Play");
  }

  showPositions() {
    const { film, positions, setSlider } = this.player;
    this.readouts.forEach((readout, slider) => write(readout, film.sliders[slider].labels[positions[slider]]));
    // An ipywidgets slider is slow to move, so the picture is painted first.
    if (setSlider) afterPaint(() => this.showSliders());
    else this.showSliders();
  }

  // Brings each slider up to date, for the eye and for a screen reader.
  showSliders() {
    const { film, positions, view, setSlider } = this.player;
    film.sliders.forEach(({ name, labels }, slider) => {
      const label = labels[positions[slider]];
      setSlider?.(slider, positions[slider], labels.length - 1); // first, since it sets a label of its own
      const input = view?.querySelector(`input.gv-slider${slider}`);
      if (input) input.value = positions[slider];
      const handle = input ?? view?.querySelector(`.gv-slider${slider} [role=slider]`);
      if (!handle) return;
      handle.ariaLabel = name;
      handle.ariaValueText = label;
    });
  }
}
