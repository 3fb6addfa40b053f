// A page's cells, and the order in which Python runs them. It does one job at a time. Before it runs
// a cell, it runs each cell above that it has not yet run in its present form.

import { Cell, DONE } from "./live_cell.js";
import { namesMade, namesUsed } from "./live_code.js";
import { Edits } from "./live_edits.js";
import { LinkedPlayground, LiveForm } from "./live_form.js";
import { Halt, Python } from "./live_python.js";
import { Status } from "./live_status.js";

const AFTER_A_STOP = "Your code is safe. Python will start afresh at the next run.";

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
    const kept = this.edits.all();
    for (const cell of this.cells) cell.takeKept(kept.get(cell.key) ?? cell.original);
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

  changesAbove(cell) {
    if (!this.above(cell).some((other) => other.isEdited)) return "";
    const changed = this.sourcesOf(cell).filter((other) => other.isEdited);
    return changed.map((other) => other.source).join("\n");
  }

  refresh() {
    for (const cell of this.cells) if (cell.editor) cell.refresh(this.changesAbove(cell));
  }

  noteEdit(cell) {
    cell.isKept = this.edits.keep(cell.key, cell.isEdited ? cell.source : null);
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
    this.refresh();
    try {
      await this.enqueue(async () => {
        await this.catchUp(cell);
        await this.execute(cell, cell.source, false, "Running");
        if (this.sourcesOf(cell).some((other) => other.trouble)) {
          cell.remark = "A cell above did not finish, so this may not come from your latest code. Mend that cell first.";
        }
      });
    } catch (halt) {
      if (!(halt instanceof Halt)) throw halt;
      if (!halt.cell) cell.remark = halt.message;
      else if (halt.cell !== cell) cell.remark = `${halt.message} A cell above was still running, and says so.`;
    } finally {
      cell.isWaiting = false;
      this.refresh();
    }
  }

  hasRun(cell, source) {
    return cell.hasRun?.worker === this.python.worker && cell.hasRun.source === source;
  }

  async catchUp(cell) {
    // Code that had to be stopped would most likely never end this time either.
    const isEndless = (other) => other.isEdited && other.trouble && other.trouble !== "error" && other.hasRun.source === other.source;
    const due = this.above(cell).filter((other) => !this.hasRun(other, other.source) && !isEndless(other));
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
    cell.hasRun = { worker: this.python.worker, source };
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
    };
    cell.trouble = cell.remark = "";
    cell.editor?.markLine(null);
    try {
      await this.python.ask({ kind: "run", cell: cell.key, source: code, quiet, lacking: this.lacking }, take);
    } catch (halt) {
      if (!quiet) clear();
      cell.trouble = halt.wasAsked ? "stopped" : "broken";
      cell.remark = `${halt.message} ${AFTER_A_STOP}`;
      throw Object.assign(halt, { cell });
    }
    if (quiet) return;
    clear();
    if (!cell.outputs.box.children.length) cell.remark = DONE;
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
