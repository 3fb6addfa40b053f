// @ts-check
// JSON in the browser's storage, which may be forbidden or full.

/**
 * Return null if there is nothing, or nothing that can be read.
 * @param {string} place
 */
export function load(place) {
  try {
    return JSON.parse(localStorage[place]);
  } catch {
    return null;
  }
}

/**
 * Return whether the browser took it.
 * @param {string} place
 * @param {object} record
 */
export function store(place, record) {
  try {
    localStorage.setItem(place, JSON.stringify(record));
    return true;
  } catch {
    return false;
  }
}
