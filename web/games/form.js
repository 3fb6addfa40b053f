// A view that needs Python: fields, a line of words, and pictures. forms.py describes both ends.
// The fields belong to the browser. Python hears of them only on Enter, a click or a drag, and never
// writes in them, so a slow connection can't change what is being typed.

import { button, element, form, scrollingTable, textField, write } from "../player/dom.js";
import { listenForKeys } from "../player/keys.js";
import { Player } from "../player/player.js";
import { holdingStill, Sliders } from "./sliders.js";
import { TableBox } from "./table_box.js";

const PATIENCE_MILLISECONDS = 2500;
const NO_PYTHON = "This needs Python. Run the cell and those above it: choose Run ▸ Run All Cells.";
const NO_REPLY = "Python has not answered yet. If no cell is running, choose Run ▸ Run All Cells.";

export class Form {
  // `send` takes an event to Python, and whatever Python answers must be passed to `show`.
  constructor(box, { id, rows, clickable, notations }, work, send) {
    this.box = box;
    this.id = id;
    this.work = work;
    this.send = send;
    this.fields = []; // each has its description from Python, and its `input`
    this.players = {};
    this.connected = true;
    listenForKeys();
    box.classList.add("gv-form");
    for (const row of rows) {
      // A game's words and fields go inside its view, so that full screen shows them too.
      const parent = (clickable && box.querySelector(".gv-view")) || box;
      if (Array.isArray(row)) this.addFields(form(parent, "gv-fields", () => this.submit()), row);
      else if (row === "reply") this.words = element("p", "gv-reply", parent);
      else if (row === "table") this.table = scrollingTable(parent, "The search as a table");
      else if (row === "verdict") this.tableBox = new TableBox(parent, this, notations);
      else if (row === "sliders") this.sliders = new Sliders(this, this.players.picture);
      else this.addPlayer(element("div", "gv-view", parent), row, clickable);
    }
    box.oninput = () => this.showEdits();
    work.whenAllForgotten(() => this.resume(null));
    // A game's moves add up, so it follows another tab. Two playgrounds may each show their own problem.
    if (clickable) work.follow(() => [id], () => this.recall());
  }

  addPlayer(view, part, clickable) {
    const click = clickable ? (x) => this.tell({ kind: "click", x }) : null;
    this.players[part] = new Player(element("div", "", view), this.work, { click });
  }

  addFields(row, fields) {
    for (const field of fields) {
      if (field.kind === "words") element("span", "", row, field.label);
      else if (field.kind === "submit") button(row, field.label, () => this.submit());
      else if (field.kind === "again") button(row, field.label, () => this.resume(null));
      else this.fields.push({ ...field, input: this.addInput(row, field) });
    }
  }

  addInput(row, { kind, label, options, width, unless }) {
    if (kind === "text" || kind === "move") {
      const input = textField(row, label);
      input.style.width = `${width}em`;
      return input;
    }
    const around = element("label", "", row);
    const input = element(kind === "menu" ? "select" : "input", "", around);
    if (kind === "menu") {
      around.prepend(`${label} `);
      input.ariaLabel = label;
      for (const [value, words] of Object.entries(options)) input.add(new Option(words, value));
      if (unless) {
        // The menu shows this while the other field is filled in. A choice empties that field.
        input.add(element("option", "", null, { text: "–", value: input.value, disabled: true, hidden: true }));
        input.oninput = () => (this.fields.find(({ name }) => name === unless).input.value = "");
      }
    } else {
      input.type = "checkbox";
      around.append(` ${label}`);
    }
    input.onchange = () => this.submit();
    return input;
  }

  values() {
    const values = {};
    for (const { name, kind, input } of this.fields) {
      values[name] = kind === "tick" ? input.checked : input.value;
    }
    return values;
  }

  // Marks each field that another has overruled, and a verdict that is now out of date.
  showEdits() {
    const values = this.values();
    for (const { kind, name, input, unless } of this.fields.filter((field) => field.unless)) {
      const isOverruled = values[unless].trim() !== "";
      if (kind !== "menu") input.parentElement.classList.toggle("gv-unused", isOverruled);
      else if (isOverruled) input.selectedIndex = input.length - 1;
      else input.value = values[name];
    }
    this.sliders?.showValues(values);
    holdingStill(() => this.tableBox?.refresh());
  }

  submitIfChanged() {
    const values = this.values();
    const isChanged = ({ name, value }) => values[name] !== (this.reply.state?.[name] ?? value);
    if (this.reply.wrong || this.fields.some(isChanged)) this.submit();
  }

  submit() {
    this.tell({ kind: "submit", values: this.values() });
    for (const { kind, input } of this.fields) {
      if (kind === "move" && this.connected) input.value = ""; // ready for the next one, at once
    }
  }

  // Fills the fields from a state, or with what they first held.
  fill(state) {
    for (const { name, kind, value, input } of this.fields) {
      input[kind === "tick" ? "checked" : "value"] = state?.[name] ?? value;
    }
    this.showEdits();
  }

  // Goes back to an earlier state, or with null to the start.
  resume(state) {
    this.fill(state);
    this.tell({ kind: "resume", state });
  }

  tell(event) {
    if (!this.connected) return;
    this.wasUsed = true;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.say(NO_REPLY, true), PATIENCE_MILLISECONDS);
    try {
      this.send(event);
    } catch {
      this.disconnect();
    }
  }

  // Call this once each part has been shown. It picks up where the student left off.
  start(connected) {
    this.fill(this.reply.state);
    if (!connected) this.disconnect();
    else if (this.work.answers()[this.id]) this.recall();
    this.tableBox?.start();
    this.wasUsed = false; // only looking at a notebook must change nothing that is kept
  }

  recall() {
    const kept = this.work.answers()[this.id] ?? null;
    if (JSON.stringify(kept) === JSON.stringify(this.reply.state)) return;
    this.resume(kept);
    this.wasUsed = false;
  }

  disconnect() {
    this.connected = false;
    for (const control of this.box.querySelectorAll(".gv-fields :is(input, select, button)")) {
      control.disabled = true;
    }
    this.sliders?.finish();
    this.say(NO_PYTHON, true);
  }

  // Shows a new value of one part.
  show(part, value) {
    if (part in this.players) {
      const player = this.players[part];
      // After a drag the race stays where it was, and at its end it goes on showing who wins.
      const kept = part === "race" && this.sliders.sent && (player.atEnd ? Infinity : player.index);
      player.load(JSON.parse(value));
      if (kept) player.choose(player.tab, kept);
    } else if (part === "table") {
      this.table.innerHTML = value; // Python has escaped it
    } else if (part === "sliders") {
      this.sliders.show(JSON.parse(value));
    } else if (part === "preview") {
      this.say(this.reply.words, this.reply.wrong); // in place of NO_REPLY
      this.sliders.preview(JSON.parse(value));
    } else if (part === "verdict") {
      if (!value) return; // no table has been checked yet
      this.tableBox.show(JSON.parse(value));
      this.say(this.reply.words, this.reply.wrong); // in place of NO_REPLY
    } else {
      this.reply = JSON.parse(value);
      this.say(this.reply.words, this.reply.wrong);
      this.sliders?.goOn();
      if (!this.wasUsed || this.reply.wrong) return;
      if (this.reply.state) this.work.keep(this.id, this.reply.state);
      else this.work.forget([this.id]);
    }
  }

  say(words, wrong) {
    clearTimeout(this.timer);
    this.words.role = wrong ? "alert" : "status";
    this.words.classList.toggle("gv-wrong", wrong);
    holdingStill(() => write(this.words, words));
  }

  close() {
    clearTimeout(this.timer);
    for (const player of Object.values(this.players)) player.close();
    this.sliders?.close();
    this.tableBox?.close();
    this.work.close();
  }
}
