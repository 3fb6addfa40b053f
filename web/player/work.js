// A student's work on one page or notebook: each answer, under the name of its question.
//
// The browser's storage takes each answer at once, so it outlives a reload. A notebook also gets it
// in its metadata, so it travels with the file. A widget's own state would not do for that: a cell
// that runs again makes a new widget, and JupyterLab doesn't save one that has lost its kernel.
//
// Both places hold a record: { version, author, edits, from, answers }. `author` is a random name
// for the browser that last wrote it, `edits` counts that browser's changes, and `from` marks the
// record that it began with. The browser also notes, as `saved`, the last edit that reached a file,
// as `savedAt`, when, and as `forgotten`, the questions that were started afresh. A notebook that
// is cleared and handed out must not carry those to its readers.
//
// server_extension.py also gives this module to released notebooks, whose own would mix up students.

import { load, store } from "./storage.js";

const VERSION = 1;
const CHANGED = "gv-work-changed";
const FORGOTTEN = "gv-all-forgotten";

function mark(record) {
  return record ? `${record.author} ${record.edits}` : "";
}

export function isReadable(record) {
  return record?.version === VERSION && record.answers instanceof Object;
}

/** @returns {{ answers: Record<string, unknown> }} The record without what only the browser notes. */
export function forFile({ saved, savedAt, forgotten, ...record }) {
  return record;
}

// Whether the browser's record is the file's, or a later state of it. If not, the file is someone
// else's work, or was worked on elsewhere, and this browser must not write over it.
function continues(browser, file) {
  return browser.author === file.author ? browser.edits >= file.edits : browser.from === mark(file);
}

// A notebook's path does not say whose it is: two folders may be served on one port, and a hub has
// many users. JupyterLab's page says who is served, and from which folder.
function server() {
  const { baseUrl, hubUser, rootUri, serverRoot } = JSON.parse(document.getElementById("jupyter-config-data").textContent);
  return JSON.stringify([baseUrl, hubUser, rootUri ?? serverRoot]);
}

function read(place) {
  const record = load(place);
  return isReadable(record) ? record : null;
}

export class Work {
  // `model` is the widget's, in a notebook.
  constructor(model) {
    const context = model?.widget_manager?.context; // only JupyterLab and Notebook 7 have one
    this.notebook = context?.model?.setMetadata ? context : null;
    this.owner = this.notebook ? server() : model?.get("owner"); // a page of the site has none
    this.unstored = null; // the record, if the browser has refused to store it
    this.closing = new AbortController();
    if (!this.notebook) return;
    this.takeInUnownedRecord();
    this.takeInOlderCopy();
    this.updateFile();
    this.notebook.saveState.connect(this.noteSave, this);
  }

  // Records were once kept under the path alone. Such a one goes only to a file that names its author.
  takeInUnownedRecord() {
    const record = read(`goldenviz ${this.notebook.path}`);
    const file = this.inFile();
    if (file && record?.author === file.author && !this.inBrowser()) this.writeToBrowser(record);
  }

  // A file from before the last save was put back on purpose, so none of its answers may go.
  takeInOlderCopy() {
    const file = this.inFile();
    const browser = this.inBrowser();
    if (!file || !browser?.saved || !continues(browser, file)) return;
    const isOlder = file.author !== browser.author || file.edits < browser.saved;
    if (isOlder) this.write({ ...browser.answers, ...file.answers });
  }

  updateFile() {
    const record = this.latest();
    if (mark(record) !== mark(this.inFile())) this.writeToFile(record);
  }

  noteSave(_, stage) {
    if (stage === "started") this.updateFile(); // another tab may have answers to add
    const file = this.inFile();
    const browser = this.inBrowser();
    // A notebook that Jupytext keeps as text is saved without its record.
    if (stage === "completed" && file && file.author === browser?.author && this.notebook.path.endsWith(".ipynb")) {
      this.writeToBrowser({ ...browser, saved: file.edits, savedAt: Date.now() });
    }
  }

  get place() {
    const path = this.notebook ? this.notebook.path : location.pathname;
    return this.owner ? `goldenviz ${this.owner} ${path}` : `goldenviz ${path}`;
  }

  // False if a reload would lose the last answer.
  get isKept() {
    return !this.unstored || Boolean(this.notebook);
  }

  inFile() {
    const record = this.notebook?.model?.getMetadata("goldenviz");
    return isReadable(record) ? record : null;
  }

  inBrowser() {
    return this.unstored ?? read(this.place);
  }

  latest(browser = this.inBrowser()) {
    const file = this.inFile();
    // A notebook with no answers is not filled by a record that began as another's, as a marker's
    // does. Nor by one that had been saved before this page opened: that was in another copy.
    if (!file) return this.notebook && (browser?.from || browser?.savedAt < performance.timeOrigin) ? null : browser;
    return browser && continues(browser, file) ? browser : file;
  }

  answers() {
    return this.latest()?.answers ?? {};
  }

  forgotten() {
    return this.latest()?.forgotten ?? [];
  }

  keep(question, answer) {
    this.write({ ...this.answers(), [question]: answer });
  }

  forget(questions) {
    const answers = { ...this.answers() };
    const forgotten = new Set([...this.forgotten(), ...questions]);
    for (const question of questions) delete answers[question];
    this.write(answers, { forgotten: [...forgotten] });
  }

  forgetAll() {
    this.forget(Object.keys(this.answers()));
    window.dispatchEvent(new CustomEvent(FORGOTTEN, { detail: this.place }));
  }

  whenAllForgotten(action) {
    const listener = (event) => {
      if (event.detail !== this.place) return;
      if (this.unstored) this.unstored.answers = {};
      action();
    };
    window.addEventListener(FORGOTTEN, listener, { signal: this.closing.signal });
  }

  // Calls `action` now, and after each change. The browser tells us of one in another tab, but not
  // while the Back button holds this page.
  whenChanged(action) {
    action();
    for (const name of [CHANGED, "storage", "pageshow"]) window.addEventListener(name, action, { signal: this.closing.signal });
  }

  // Whatever shows these questions must follow them. Or its next key would write an old answer back.
  follow(questions, action) {
    const kept = () => {
      const answers = this.answers();
      return JSON.stringify(questions().map((question) => answers[question]));
    };
    let seen = kept();
    const check = () => {
      const before = seen;
      seen = kept();
      if (seen !== before) action();
    };
    this.whenChanged(check);
    this.whenAllForgotten(check);
  }

  close() {
    this.closing.abort();
    this.notebook?.saveState.disconnect(this.noteSave, this);
  }

  write(answers, notes = {}) {
    const browser = this.inBrowser();
    let last = this.latest(browser);
    if (!last || last !== browser) {
      last = { version: VERSION, author: Math.random().toString(36).slice(2), edits: 0, from: mark(last) };
    }
    const record = { ...last, ...notes, edits: last.edits + 1, answers };
    this.writeToBrowser(record);
    this.writeToFile(record);
    window.dispatchEvent(new Event(CHANGED));
  }

  writeToBrowser(record) {
    this.unstored = store(this.place, record) ? null : record;
  }

  writeToFile(record) {
    const isFromLaterRelease = this.notebook?.model.getMetadata("goldenviz")?.version > VERSION;
    if (!isFromLaterRelease) this.notebook?.model.setMetadata("goldenviz", forFile(record));
  }
}
