// The fog game: the student takes readings, then golden section does, and then the fog lifts.

import { Afresh } from "../player/afresh.js";
import { button, element, focus, form, guarded } from "../player/dom.js";
import { FogPicture } from "./fog_picture.js";
import { lesson, verdict } from "./fog_rules.js";
import { listenForKeys } from "../player/keys.js";

// The student's game is kept under this name, as { version, valley, places, presses }. The places
// are those that they read. Each press has shown a reading of golden section's, or lifted the fog.
const NAME = "fog game";
const VERSION = 1;

const OPENING =
  "Under the fog lies a valley: the ground falls to one lowest point, and then climbs again. A reading " +
  "tells you its height at one place. Find a short stretch of ground that must contain the lowest point.";

function isWithin(number, most) {
  return Number.isInteger(number) && number >= 0 && number <= most;
}

export class FogGame {
  // `game` is what fog.py wrote.
  constructor(box, game, work) {
    this.box = box;
    this.game = game;
    this.work = work;
    listenForKeys();
    box.classList.add("gv-view", "gv-fog", "gv-stepped");
    box.tabIndex = -1;
    // On a slide, the clicker calls these.
    box.gvSteps = {
      forward: () => this.press(1),
      back: () => this.press(-1),
      rewind: () => this.press(-this.state.presses),
    };
    this.addHeading();
    this.addPicture();
    this.addWords();
    work.follow(() => [NAME], () => this.recall());
    this.recall();
  }

  addHeading() {
    const heading = element("div", "gv-fog-heading", this.box);
    this.turn = element("strong", "", heading);
    const purse = element("span", "gv-purse", heading);
    this.left = element("span", "", purse);
    this.coins = Array.from({ length: this.game.purse }, () => element("span", "gv-coin", purse));
  }

  addPicture() {
    const picture = new FogPicture(element("div", "gv-frame", this.box), this.game);
    // A click, unlike a touch, never comes of a finger that is scrolling the page.
    picture.box.onclick = guarded((event) => this.read(picture.placeOf(event)));
    picture.box.onpointermove = (event) => {
      if (this.mayRead && event.pointerType !== "touch") picture.aim(picture.placeOf(event));
    };
    picture.box.onpointerleave = () => picture.aim(null);
    this.picture = picture;
  }

  addWords() {
    const words = element("div", "gv-words", this.box);
    const captions = element("div", "gv-stack", words);
    element("p", "gv-sizer", captions, `${OPENING} And some room to spare.`); // no caption is longer
    this.caption = element("p", "gv-caption", captions, { ariaLive: "polite" });

    const foot = element("div", "gv-foot", words);
    const controls = element("div", "gv-stack", foot);
    this.addSlider(controls);
    this.buttons = element("div", "gv-question", controls);
    this.backButton = button(this.buttons, "Back", () => this.press(-1), true);
    this.nextButton = button(this.buttons, "", () => this.press(1), true);
    this.nextButton.className = "gv-fog-next";
    this.againButton = button(this.buttons, "Play again", () => this.playAgain());
    this.afresh = new Afresh(foot, this.work, "this game", () => this.work.forget([NAME]));
  }

  // For the keyboard, and for a finger that wants an exact place.
  addSlider(parent) {
    this.form = form(parent, "gv-question");
    this.slider = element("input", "", this.form, { type: "range", max: this.game.length, ariaLabel: "Where to read" });
    const submit = button(this.form, "", () => this.read(this.slider.valueAsNumber));
    submit.type = "submit"; // so that Enter on the slider presses it
    const nameButton = () => (submit.textContent = `Read at ${this.slider.value}`);
    nameButton();
    this.slider.oninput = this.slider.onfocus = () => {
      nameButton();
      this.picture.aim(this.slider.valueAsNumber);
    };
  }

  // Takes up the game that was kept, if it is one that could have been played.
  recall() {
    const { valleys, length, purse } = this.game;
    const kept = this.work.answers()[NAME];
    const isPlayable =
      kept?.version === VERSION &&
      isWithin(kept.valley, valleys.length - 1) &&
      isWithin(kept.presses, purse + 1) &&
      Array.isArray(kept.places) &&
      kept.places.length <= purse &&
      kept.places.every((place) => isWithin(place, length));
    this.state = isPlayable ? kept : { version: VERSION, valley: 0, places: [], presses: 0 };
    this.show();
  }

  change(changes) {
    this.work.keep(NAME, { ...this.state, ...changes });
  }

  get mayRead() {
    return this.state.presses === 0 && this.state.places.length < this.game.purse;
  }

  read(place) {
    if (this.mayRead && place !== null) this.change({ places: [...this.state.places, place] });
  }

  // Plays on, or takes presses back, and says whether there was anything to do.
  press(by) {
    const presses = this.state.presses + by;
    if (by === 0 || !isWithin(presses, this.game.purse + 1)) return false;
    this.change({ presses });
    return true;
  }

  playAgain() {
    this.change({ valley: (this.state.valley + 1) % this.game.valleys.length, places: [], presses: 0 });
  }

  show() {
    const { length, purse, valleys } = this.game;
    const { valley, places, presses } = this.state;
    const { heights } = valleys[valley];
    const yours = places.map((place) => ({ place, height: heights[place] }));
    const golden = valleys[valley].golden.slice(0, presses);
    const lifted = presses > purse;

    let [turn, caption] = ["Your turn", OPENING];
    if (lifted) [turn, caption] = ["The fog lifts", verdict(yours, golden, length)];
    else if (presses) [turn, caption] = ["Golden section", lesson(golden, length)];
    else if (yours.length) caption = lesson(yours, length);
    if (presses === 1) caption = `Golden section starts from nothing, in the same valley. ${caption}`;
    if (presses === 0 && !this.mayRead) caption += " You have no readings left.";
    this.turn.textContent = turn;
    this.caption.textContent = caption;

    const left = purse - (presses ? golden : yours).length;
    this.coins.forEach((coin, i) => coin.classList.toggle("gv-paid", i >= left));
    this.left.textContent = `${left} ${left === 1 ? "reading" : "readings"} left`;
    this.picture.draw(yours, golden, lifted ? heights : null);
    if (!this.mayRead) this.picture.aim(null);
    this.picture.box.ariaLabel = `Picture. ${caption}`;
    this.picture.box.classList.toggle("gv-clickable", this.mayRead);
    this.showControls();
  }

  showControls() {
    const { valley, places, presses } = this.state;
    const { purse } = this.game;
    // The slider and the buttons take turns, and each hands the keyboard on to the other.
    const [leaving, next] = this.mayRead ? [this.buttons, this.slider] : [this.form, this.nextButton];
    const handsOn = leaving.contains(document.activeElement);
    this.form.style.visibility = this.mayRead ? "" : "hidden";
    this.buttons.style.visibility = this.mayRead ? "hidden" : "";
    this.backButton.disabled = presses === 0;
    this.nextButton.disabled = presses > purse;
    this.againButton.disabled = presses <= purse;
    if (presses === 0) this.nextButton.textContent = "Golden section's turn";
    else this.nextButton.textContent = presses < purse ? "Its next reading" : "Lift the fog";
    this.afresh.show(valley > 0 || places.length > 0 || presses > 0);
    if (handsOn) focus(next);
  }
}
