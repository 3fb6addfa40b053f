// The student's code on one page, in the browser's storage: { version, cells, aside }. By the keys that
// lesson.py makes, `cells` has the code of each changed cell, and `aside` has what Reset took away.

const VERSION = 1;

function put(texts, key, code) {
  if (code === null) delete texts[key];
  else texts[key] = code;
}

export class Edits {
  constructor() {
    this.place = `goldenviz code ${location.pathname}`;
  }

  // Null if storage is forbidden here, or holds something that this release must not write over.
  read() {
    try {
      const record = JSON.parse(localStorage.getItem(this.place)) ?? { version: VERSION };
      return record.version === VERSION ? { version: VERSION, cells: { ...record.cells }, aside: { ...record.aside } } : null;
    } catch {
      return null;
    }
  }

  all() {
    return this.read() ?? { cells: {}, aside: {} };
  }

  // Either text may be null. It returns false if a reload would lose the change.
  keep(key, code, aside) {
    const record = this.read(); // afresh, since another tab may have changed another cell
    if (!record) return false;
    put(record.cells, key, code);
    put(record.aside, key, aside);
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
