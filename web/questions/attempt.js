// A student's attempt at one exercise, as it is kept: { text, checked, tries, opened, restarted }.
//
// `text` is what is in the box, and `checked` says whether it has been handed in. `tries` holds each
// text that was ever handed in, and `opened` says that the student asked to see our answer.
// `restarted` says that this attempt came after Start afresh.
// No verdict is kept, so a corrected key judges the attempt anew.

import { judge } from "./judge.js";

// An older attempt has only `text` and `checked`. This stands for whatever tries came before those.
const UNRECORDED = null;

export function attemptAt(key, work) {
  const kept = work.answers()[key.id];
  const { text = "", checked = false, opened = false, restarted = false } = kept ?? { restarted: work.forgotten().includes(key.id) };
  const earlier = checked ? [UNRECORDED, text] : [UNRECORDED];
  return { text, checked, opened, restarted, tries: kept ? (kept.tries ?? earlier) : [] };
}

export function isInOwnWords(key) {
  return key.answers.length === 0;
}

export function replyTo(text, key) {
  if (isInOwnWords(key)) return null;
  if (!key.hasChoices) return judge(text, key);
  const picked = key.answers.find(({ value }) => value === text);
  return picked && { kind: picked.right ? "right" : "wrong", words: picked.words };
}

// How it went: first, later, afresh or right (after how many tries?), wrong, skipped, written or untried.
export function outcome({ text, tries, opened, restarted }, key) {
  if (isInOwnWords(key) && text.trim()) return "written";
  const kinds = tries.filter((tried) => tried !== UNRECORDED).map((tried) => replyTo(tried, key)?.kind);
  if (kinds.includes("right")) {
    if (restarted) return "afresh";
    if (kinds.slice(0, kinds.indexOf("right")).includes("wrong")) return "later";
    return tries.includes(UNRECORDED) ? "right" : "first";
  }
  if (kinds.includes("wrong")) return "wrong";
  return opened ? "skipped" : "untried";
}
