// A page's cells, and the order in which Python runs them. It does one job at a time. Before it runs
// a cell, it runs each cell above that it has not yet run in its present form.

import { Cell, DONE } from "./live_cell.js";
import { isAllComments, namesMade, namesUsed } from "./live_code.js";
import { Edits } from "./live_edits.js";
import { LinkedPlayground, LiveForm } from "./live_form.js";
import { Halt, Python } from "./live_python.js";
import { Status } from "./live_status.js";

const AFTER_A_STOP = "Your code is safe. Python's variables are gone, and the next run makes them afresh.";
const SUSPECT_ABOVE = "This cell uses code that you have changed above. Look there for a loop that never ends.";
const NO_MEMORY = "Python ran out of memory, as it does when a list grows without end.";
const ALL_COMMENTS = "Every line here starts with #, so nothing was run. Delete the # from a line that should run.";

export class Lesson {
  constructor(data) {
    this.lacking = data.lacking;
    this.cells = [];
    this.edits = new Edits();
    this.status = new Status(() => this.stop());
    this.python = new Python(data, this.status);
    this.queue = Promise.resolve();
    this.stops = 0;
    this.playground = null; // the one that the page's address is about
    this.isOpening = true;
  }

  addCell(box, about) {
    this.cells.push(new Cell(box, about, this));
  }

  // Call this once every cell is there.
  open() {
    this.takeKeptCode();
    this.edits.whenChangedElsewhere(() => this.takeKeptCode());
    for (const cell of this.cells) if (cell.editor) cell.outputs.enliven(cell.storedForms);
    this.isOpening = false;
    this.refresh();
  }

  takeKeptCode() {
    const { cells, aside } = this.edits.all();
    for (const cell of this.cells) cell.takeKept(cells[cell.key] ?? cell.original, aside[cell.key] ?? null);
    for (const cell of this.cells) cell.dropStoredResult(this.changesAbove(cell));
    this.refresh();
  }

  cellWith(key) {
    return this.cells.findLast((cell) => cell.key === key);
  }

  above(cell) {
    return this.cells.slice(0, this.cells.indexOf(cell));
  }

  // The cells above that make a name which this one uses, and so on upwards.
  sourcesOf(cell) {
    const wanted = new Set(namesUsed(cell.source));
    return this.above(cell).reverse().filter((other) => {
      if (!namesMade(`${other.source}\n${other.original}`).some((name) => wanted.has(name))) return false;
      for (const name of namesUsed(other.source)) wanted.add(name);
      return true;
    });
  }

  // Text that stands for what the student has done to the cells that this one depends on.
  changesAbove(cell) {
    if (!this.above(cell).some((other) => other.isEdited)) return "";
    const sources = this.sourcesOf(cell);
    const changes = sources.filter((other) => other.isEdited).map((other) => other.source);
    // A cell that is run by hand uses something up, such as a mystery's readings. Then each run counts.
    const names = namesUsed(cell.source);
    const spenders = this.above(cell).filter((other) => other.isByHand && other.runs && namesUsed(other.source).some((name) => names.includes(name)));
    if (spenders.length) changes.push(...[...sources, ...spenders].map((other) => other.runs));
    return changes.join("\n");
  }

  refresh() {
    for (const cell of this.cells) cell.refresh(this.changesAbove(cell));
  }

  noteEdit(cell) {
    cell.isKept = this.edits.keep(cell.key, cell.isEdited ? cell.source : null, cell.aside);
    this.refresh();
  }

  stop() {
    this.stops += 1;
    this.python.stop();
  }

  // Does a job after those that are waiting. Stop cancels them all.
  enqueue(job) {
    const { stops } = this;
    const done = this.queue.then(async () => {
      if (stops !== this.stops) throw new Halt("Stopped.", true);
      try {
        await this.python.start();
        await job();
      } finally {
        this.status.hide();
      }
    });
    this.queue = done.catch(() => {});
    return done.finally(() => this.refresh());
  }

  async run(cell) {
    if (cell.isWaiting) return;
    cell.isWaiting = true;
    if (cell.isEdited && cell.aside !== null) {
      cell.aside = null;
      this.noteEdit(cell);
    }
    this.refresh();
    try {
      await this.enqueue(async () => {
        await this.catchUp(cell);
        await this.execute(cell, cell.source, false, "Running");
        cell.heldUpBy = this.sourcesOf(cell).findLast((other) => other.trouble) ?? null;
      });
    } catch (halt) {
      if (!(halt instanceof Halt)) throw halt;
      if (halt.cell !== cell) Object.assign(cell, { remark: halt.message, heldUpBy: halt.cell });
    } finally {
      cell.isWaiting = false;
      this.refresh();
    }
  }

  hasRun(cell, source) {
    return cell.hasRun?.worker === this.python.worker && cell.hasRun.source === source;
  }

  // Whether to run this cell on the way to a later one.
  isDue(cell) {
    if (cell.isByHand) return false;
    if (!cell.trouble) return !this.hasRun(cell, cell.source);
    const above = this.changesAbove(cell);
    if (cell.hasRun.source !== cell.source || cell.hasRun.above !== above) return true; // it may be mended
    // A student's code that had to be stopped would most likely never end this time either.
    const seemsEndless = cell.trouble !== "error" && (cell.isEdited || above !== "");
    return !seemsEndless && !this.hasRun(cell, cell.source);
  }

  async catchUp(cell) {
    const due = this.above(cell).filter((other) => this.isDue(other));
    for (const [index, other] of due.entries()) {
      const { source, above } = other.shownFrom;
      const isShown = source === other.source && above === this.changesAbove(other) && !other.trouble;
      await this.execute(other, other.source, isShown || !other.editor, "Running the cells above", index / due.length);
    }
  }

  // A quiet run leaves the cell's results as they are, unless it fails.
  async execute(cell, source, quiet, words, share = null) {
    const code = quiet && source === cell.original && !cell.outputs.forms.length ? cell.replay : source;
    const above = this.changesAbove(cell);
    await this.python.prepareFor(code);
    cell.hasRun = { worker: this.python.worker, source, above };
    cell.runs += 1;
    if (!code && quiet) return;
    this.status.show(words, share);

    // The old results stay until there are new ones, so that the page does not jump.
    let isCleared = false;
    const clear = () => {
      if (isCleared) return;
      isCleared = true;
      cell.outputs.clear();
      cell.shownFrom = { source, above };
    };
    const take = (output) => {
      if (output.kind === "error" || output.kind === "lack") cell.trouble = "error";
      if (cell.editor) clear(); // a cell that can't be run again must keep its picture
      cell.outputs.add(output);
      if (output.isOutOfMemory) this.python.stop(new Halt(NO_MEMORY));
    };
    cell.trouble = cell.remark = "";
    cell.heldUpBy = null;
    cell.editor?.markLine(null);
    try {
      await this.python.ask({ kind: "run", cell: cell.key, source: code, quiet, lacking: this.lacking }, take);
    } catch (halt) {
      if (!quiet) clear();
      cell.trouble = halt.wasAsked ? "stopped" : "broken";
      cell.remark = `${halt.message} ${AFTER_A_STOP} ${above && !cell.isEdited ? SUSPECT_ABOVE : ""}`;
      throw Object.assign(halt, { cell });
    }
    if (quiet) return;
    clear();
    if (!cell.outputs.box.children.length) cell.remark = isAllComments(source) ? ALL_COMMENTS : DONE;
  }

  makeForm(cell, box, number, stored) {
    const carry = (form, event) => this.enqueue(() => this.carry(cell, number, form, event));
    const isPlayground = JSON.parse(stored.plan).id.startsWith("playground ");
    if (isPlayground && (!this.playground || this.playground.isClosed)) {
      this.playground = new LinkedPlayground(box, stored, carry);
      this.playground.start(this.isOpening);
      return this.playground;
    }
    const form = new LiveForm(box, stored, carry);
    form.start(true);
    return form;
  }

  async carry(cell, number, form, event) {
    if (form.isClosed) return;
    const request = { kind: "event", cell: cell.key, form: number };
    const { source } = cell.shownFrom;
    if (!this.hasRun(cell, source)) {
      await this.catchUp(cell);
      await this.execute(cell, source, true, "Running");
      if (form.isClosed) return; // the cell failed, and its error has taken the form's place
    }
    this.status.show("Working");
    // A Python that has just made the form does not know how far the game has got.
    if (form.madeBy !== cell.hasRun && event.kind !== "resume" && form.reply.state) {
      await this.python.ask({ ...request, event: { kind: "resume", state: form.reply.state } }, () => {});
    }
    form.madeBy = cell.hasRun;
    await this.python.ask({ ...request, event }, ({ name, content }) => form.show(name, content));
  }
}
