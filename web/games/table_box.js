// @ts-check
// The playground's box for a student's own table, with Python's verdict on it and its picture.
// A verdict says what it is `about`, so it is marked as old once any of that has been changed.
//
// The box opens with a row of headings. They are ours until the student edits them: they follow
// the notation, and alone they are no table, so they are neither kept nor checked.

import { button, element, focus, form, write } from "../player/dom.js";
import { Player } from "../player/player.js";

// The text is kept with all of a lesson's answers, in a store of a few megabytes.
const MOST_CHARACTERS = 50_000;
const TOO_LONG =
  `That is too long to check or keep here. Paste ${MOST_CHARACTERS.toLocaleString("en")} ` +
  "characters at most, such as the headings and the first 100 rows.";
const INSTRUCTIONS = " Type one iteration on each line, or paste your table.";
const NO_ROWS = "Type your first iteration under the headings, and then press Check.";
const CHANGED = "Changed since the last check, so what follows is out of date. Press Check again.";

/** @typedef {Record<string, string | boolean>} Values What each field holds, by its name. */
/** @typedef {{ about: Values, outcome: string, words: string, problem?: string, film?: string }} Verdict */

/**
 * Write the headings. Each has room for a number under it, unless a phone would then hide the last.
 * @param {string[]} names The letters of a < c < d < b.
 */
function writeHeadings([a, c, d, b]) {
  const width = matchMedia("(max-width: 700px)").matches ? 0 : 8;
  const headings = ["iteration", a, c, d, b, `f(${c})`, `f(${d})`];
  const padded = headings.map((heading) => heading.padEnd(width));
  return padded.join("  ").trimEnd();
}

/**
 * Tell whether two texts differ only in their spacing.
 * @param {string} one
 * @param {string} other
 */
function areAlike(one, other) {
  return one.trim().split(/\s+/).join() === other.trim().split(/\s+/).join();
}

export class TableBox {
  /** @type {Verdict | undefined} */
  verdict;
  headings = ""; // the row that we last offered

  /**
   * @param {HTMLElement} parent
   * @param {any} owner The form.
   * @param {Record<string, string[]>} notations The four letters of each.
   */
  constructor(parent, owner, notations) {
    this.form = owner;
    this.notations = notations;
    this.question = `${owner.id}: own table`;

    const box = element("div", "gv-own", parent);
    const row = form(box, "gv-fields", () => this.check());
    const label = element("label", "", row);
    const words = element("span", "", label, INSTRUCTIONS);
    words.prepend(element("strong", "", null, "Check your own table."));
    this.input = element("textarea", "", label, {
      rows: 3,
      wrap: "off",
      autocapitalize: "off",
      spellcheck: false,
      oninput: () => this.keep(null),
      onpaste: (/** @type {ClipboardEvent} */ event) => this.makeRoomFor(event),
    });
    button(row, "Check", () => this.check());
    const result = element("div", "gv-result", box, { role: "status" });
    this.notice = element("p", "gv-notice", result);
    this.words = element("p", "gv-verdict", result);
    this.problem = element("p", "gv-problem", result);
    this.picture = element("div", "", box);

    owner.work.follow(
      () => [this.question],
      () => this.recall(),
    );
    // The student's own choice of notation is kept at once, but one that is only restored is not.
    const menu = owner.fields.find((/** @type {{ name: string }} */ { name }) => name === "notation");
    menu.input.addEventListener("input", () => this.followNotation() && this.keep(null));
  }

  // What the student has written, which is nothing while the box holds only our headings.
  get text() {
    const { value } = this.input;
    return areAlike(value, this.headings) || !value.trim() ? "" : value;
  }

  get isTooLong() {
    return this.text.length > MOST_CHARACTERS;
  }

  // Changes our headings to the chosen notation, and tells whether there were rows under them.
  followNotation() {
    const names = this.notations[this.form.values().notation];
    const headings = names ? writeHeadings(names) : this.headings;
    if (areAlike(headings, this.headings)) return false;
    const { text } = this;
    const [first, ...rows] = text.split("\n");
    const isOurs = !text || areAlike(first, this.headings);
    this.headings = headings;
    if (isOurs) this.input.value = `${headings}\n${rows.join("\n")}`;
    return isOurs && Boolean(text);
  }

  /**
   * Select our headings if a table comes with its own, so that the paste replaces them.
   * @param {ClipboardEvent} event
   */
  makeRoomFor({ clipboardData }) {
    const hasHeadings = /^\D*\p{L}/u.test(clipboardData?.getData("text") ?? ""); // a letter comes first
    if (hasHeadings && !this.text) this.input.select();
  }

  /** @param {Values | null} checked What the fields held when this very text was checked, if it was. */
  keep(checked) {
    const { text } = this;
    if (!text) this.form.work.forget([this.question]);
    else if (!this.isTooLong) this.form.work.keep(this.question, { text, checked });
  }

  // Shows the text that is kept, and returns it with what it was checked against.
  recall() {
    const kept = this.form.work.answers()[this.question] ?? { text: "" };
    if (this.text !== kept.text) this.input.value = kept.text || `${this.headings}\n`;
    this.refresh();
    return kept;
  }

  // Picks up where the student left off.
  start() {
    const { checked } = this.recall();
    if (checked) this.ask(checked);
  }

  check() {
    if (this.isTooLong) return;
    if (!this.text) {
      this.input.value = `${this.headings}\n`;
      write(this.notice, NO_ROWS);
      focus(this.input);
      return;
    }
    this.form.submitIfChanged(); // so that the whole playground shows one problem
    const values = this.form.values();
    this.keep(values);
    this.ask(values);
  }

  /** @param {Values} values */
  ask(values) {
    this.form.tell({ kind: "check", values, table: this.text });
  }

  /** @param {Verdict} verdict A table that can't be read has no film. */
  show(verdict) {
    this.verdict = verdict;
    if (verdict.film) {
      if (!this.player) {
        const view = element("div", "gv-view", this.picture);
        this.player = new Player(element("div", "", view), this.form.work);
      }
      this.player.load(JSON.parse(verdict.film));
    }
    this.refresh();
  }

  // Call this whenever the box or a field may have changed.
  refresh() {
    this.followNotation();
    const now = { ...this.form.values(), table: this.text };
    const about = Object.entries(this.verdict?.about ?? {});
    const isOld = about.some(([name, value]) => now[name] !== value);
    // An old verdict stays while the table is being mended, since it says what to put there.
    const shown = now.table && !this.isTooLong ? this.verdict : undefined;

    this.input.rows = Math.min(Math.max(this.input.value.split("\n").length + 1, 3), 10);
    write(this.notice, this.isTooLong ? TOO_LONG : shown && isOld ? CHANGED : "");
    write(this.words, shown?.words ?? "");
    write(this.problem, shown?.problem ?? "");
    this.words.dataset.outcome = isOld ? "old" : (this.verdict?.outcome ?? "");
    this.picture.hidden = !shown?.film;
    this.picture.classList.toggle("gv-old", isOld);
  }

  close() {
    this.player?.close();
  }
}
