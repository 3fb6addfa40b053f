// The playground's box for a student's own table, with Python's verdict on it and its picture.
// A verdict says what it is `about`, so it is marked as old once any of that has been changed.

import { button, element, form, write } from "../player/dom.js";
import { Player } from "../player/player.js";

// The text is kept with all of a lesson's answers, in a store of a few megabytes.
const MOST_CHARACTERS = 50_000;
const TOO_LONG =
  `That is too long to check or keep here. Paste ${MOST_CHARACTERS.toLocaleString("en")} ` +
  "characters at most, such as the headings and the first 100 rows.";
const LABEL = "Paste your table, with one iteration on each line. It is checked against the f(x), a, b and goal above.";
const EXAMPLE = "a   c        d        b   f(c)      f(d)\n0   1.5279   2.4721   4   -1.7647   -0.6300";
const CHANGED = "Changed since the last check, so what follows is out of date. Press Check again.";

export class TableBox {
  constructor(parent, owner) {
    this.form = owner;
    this.question = `${owner.id}: own table`;

    const box = element("div", "gv-own", parent);
    this.opener = button(box, "Check your own table", () => this.open(this.inside.hidden));
    this.inside = element("div", "gv-own-inside", box);
    this.addFields(form(this.inside, "gv-fields", () => this.check()));
    const result = element("div", "gv-result", this.inside, { role: "status" });
    this.notice = element("p", "gv-notice", result);
    this.words = element("p", "gv-verdict", result);
    this.problem = element("p", "gv-problem", result);
    this.picture = element("div", "", this.inside);
    this.open(false);
    owner.work.follow(() => [this.question], () => this.recall());
  }

  addFields(row) {
    this.input = element("textarea", "", element("label", "", row, LABEL), {
      rows: 6,
      wrap: "off",
      placeholder: EXAMPLE,
      autocapitalize: "off",
      spellcheck: false,
      oninput: () => this.keep(null),
    });
    button(row, "Check", () => this.check());
  }

  open(wanted) {
    this.inside.hidden = !wanted;
    this.opener.ariaExpanded = String(wanted);
  }

  get isTooLong() {
    return this.input.value.length > MOST_CHARACTERS;
  }

  // `checked` is what the fields held when this very text was checked, or null if it hasn't been.
  keep(checked) {
    const text = this.input.value;
    if (!text) this.form.work.forget([this.question]);
    else if (!this.isTooLong) this.form.work.keep(this.question, { text, checked });
  }

  // Shows the text that is kept, and returns it with what it was checked against.
  recall() {
    const kept = this.form.work.answers()[this.question] ?? { text: "" };
    if (this.input.value !== kept.text) this.input.value = kept.text;
    if (kept.text) this.open(true);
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
    this.form.submitIfChanged(); // so that the whole playground shows one problem
    const values = this.form.values();
    this.keep(values);
    this.ask(values);
  }

  ask(values) {
    this.form.tell({ kind: "check", values, table: this.input.value });
  }

  // A table that can't be read has no film.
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
    const { verdict } = this;
    const now = { ...this.form.values(), table: this.input.value };
    const about = Object.entries(verdict?.about ?? {});
    const isOld = about.some(([name, value]) => now[name] !== value);
    // An old verdict stays while the table is being mended, since it says what to put there.
    const isShown = Boolean(verdict) && !this.isTooLong && !(isOld && !now.table);

    write(this.notice, this.isTooLong ? TOO_LONG : isShown && isOld ? CHANGED : "");
    write(this.words, isShown ? verdict.words : "");
    write(this.problem, isShown ? verdict.problem : "");
    this.words.dataset.outcome = isOld ? "old" : (verdict?.outcome ?? "");
    this.picture.hidden = !(isShown && verdict.film);
    this.picture.classList.toggle("gv-old", isOld);
  }

  close() {
    this.player?.close();
  }
}
