// What to say of a typed answer. A reply has a `kind` (right, wrong or unsure) and `words`.

import { readNumber } from "./arithmetic.js";

const THOUSANDS_MARK = /(?<=[1-9]\d*)[,.](?=\d{3}(\D|$))/g;
const UNREADABLE = "Type one number, such as 12, 0.25, 1/4, 1e-3 or (sqrt(5) - 1)/2.";
const CLOSE = "It is close, though. Check your arithmetic, and keep more digits as you work.";

// In floats, 0.1 + 0.2 is not quite 0.3.
function isWithin(x, value, within) {
  return Math.abs(x - value) <= within + 1e-12 * Math.abs(value);
}

// Whether x is the value, rounded or cut off after this many decimals or more.
function isShortened(x, value, fewestDecimals, ways = [Math.round]) {
  for (let decimals = fewestDecimals; decimals < 15; decimals++) {
    const unit = 10 ** decimals;
    if (x !== 0 && ways.some((shorten) => isWithin(x, shorten(value * unit) / unit, 0))) return true;
  }
  return false;
}

// `answers` are the numbers that have replies of their own. The right one is first.
export function judge(text, { answers, within, decimals, hint }) {
  // In 1,618 or 1.618 the mark may be a decimal point, or may group thousands. Allow either.
  const typed = [text, text.replace(THOUSANDS_MARK, "")].map(readNumber).filter(Number.isFinite);
  if (!typed.length) return { kind: "unsure", words: UNREADABLE };

  for (const { value, right, words } of answers) {
    const matches = (x) => isWithin(x, value, within) || (decimals !== null && isShortened(x, value, decimals));
    if (typed.some(matches)) return { kind: right ? "right" : "wrong", words };
  }
  const { value } = answers[0];
  if (!Number.isInteger(value) || within > 0) {
    const fewestDecimals = Math.abs(value) < 10 ? 1 : 0; // 2 is a guess, and not a rough 1.618
    if (typed.some((x) => isShortened(x, value, fewestDecimals, [Math.round, Math.trunc]))) {
      return { kind: "unsure", words: "That agrees as far as it goes. Give more digits." };
    }
    if (typed.some((x) => isWithin(x, value, 0.01 * Math.abs(value)))) return { kind: "wrong", words: CLOSE };
  }
  return { kind: "wrong", words: hint };
}
