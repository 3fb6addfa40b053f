// @ts-check
// The student's code on this page, in the browser's storage: { version, cells, aside }. By the keys
// that the build makes, `cells` has the code of each changed cell, and `aside` has what Reset took away.

import { load, store } from "../player/storage.js";

/** @typedef {import("./live_cell.js").Cell} Cell */

/** @type {Cell[]} The page's cells, once they can be edited. On the plain site there are none. */
export const cells = [];

const VERSION = 1;
const PLACE = `goldenviz code ${location.pathname}`;

/** @returns {{ cells: Record<string, string>, aside: Record<string, string> }} */
export function keptCode() {
  const record = load(PLACE);
  return { cells: {}, aside: {}, ...(record?.version === VERSION && record) };
}

/**
 * Keep one cell's texts, and return false if a reload would lose them.
 * @param {string} key
 * @param {string | undefined} code
 * @param {string} [aside]
 */
export function keepCode(key, code, aside) {
  if (load(PLACE)?.version > VERSION) return false; // a later release wrote it
  const kept = keptCode(); // afresh, since another tab may have changed another cell
  return store(PLACE, { version: VERSION, cells: { ...kept.cells, [key]: code }, aside: { ...kept.aside, [key]: aside } });
}

/** @param {() => void} action */
export function whenCodeChangesElsewhere(action) {
  window.addEventListener("storage", ({ key, newValue }) => key === PLACE && newValue && action());
  // A page that comes back by the Back button has heard nothing while it was away.
  window.addEventListener("pageshow", ({ persisted }) => persisted && action());
}
