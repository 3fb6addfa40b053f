// The student's code on one page, in the browser's storage: { version, cells: { key: code } }.
// It holds only the cells that have been changed. lesson.py makes their keys.

const VERSION = 1;

export class Edits {
  constructor() {
    this.place = `goldenviz code ${location.pathname}`;
  }

  // Null if storage is forbidden here, or holds something that this release must not write over.
  read() {
    try {
      const record = JSON.parse(localStorage.getItem(this.place)) ?? { version: VERSION, cells: {} };
      return record.version === VERSION && record.cells instanceof Object ? record : null;
    } catch {
      return null;
    }
  }

  all() {
    const entries = Object.entries(this.read()?.cells ?? {});
    return new Map(entries.filter(([, code]) => typeof code === "string"));
  }

  // With null, it forgets the cell. It returns false if a reload would lose the change.
  keep(key, code) {
    const record = this.read(); // afresh, since another tab may have changed another cell
    if (!record) return false;
    if (code === null) delete record.cells[key];
    else record.cells[key] = code;
    try {
      localStorage.setItem(this.place, JSON.stringify(record));
      return true;
    } catch {
      return false;
    }
  }

  whenChangedElsewhere(action) {
    window.addEventListener("storage", ({ key, newValue }) => key === this.place && newValue && action());
    // A page that comes back by the Back button has heard nothing while it was away.
    window.addEventListener("pageshow", ({ persisted }) => persisted && action());
  }
}
