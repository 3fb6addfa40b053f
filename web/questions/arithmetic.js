// Reads a number as a student types it: 0,25  1/4  25%  2.5×10^-1  x = 2.36  0.618…  (√5 − 1)/2
// The text is parsed, and never run. Whatever could mean two things is NaN.

const PHI = (1 + Math.sqrt(5)) / 2;
const CONSTANTS = new Map([
  ["pi", Math.PI],
  ["π", Math.PI],
  ["e", Math.E],
  ["phi", PHI],
  ["φ", PHI],
  ["ϕ", PHI],
]);
const FUNCTIONS = new Map([
  ["sqrt", Math.sqrt],
  ["√", Math.sqrt],
  ["exp", Math.exp],
  ["ln", Math.log],
]);
const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|[a-z]+|\S/g;
const NAME_OR_NOTHING = /^\s*(\p{L}[\p{L}\d_*() ]*)?$/u;

function tidied(text) {
  return text
    .toLowerCase()
    .replace(/(…|\.+|°)\s*$/, "")
    .replace(/\b(math|np)\./g, "")
    .replace(/(?<=\d)\s(?=\d{3}(?![\d/]))/g, "") // 100 000
    .replace(/[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+/g, (raised) => `^(${raised.normalize("NFKC")})`)
    .replace(/[−–]/g, "-")
    .replace(/[×·]|(?<=\d\s*)x(?=\s*\d)/g, "*")
    .replaceAll("÷", "/")
    .replaceAll("**", "^")
    .replaceAll(",", ".");
}

// Each function below reads one kind of phrase from the front of `tokens`, and returns its value.

function take(tokens, wanted) {
  if (tokens[0] !== wanted) return false;
  tokens.shift();
  return true;
}

function sum(tokens) {
  let value = product(tokens);
  while (tokens[0] === "+" || tokens[0] === "-") {
    value += (tokens.shift() === "+" ? 1 : -1) * product(tokens);
  }
  return value;
}

function product(tokens) {
  let value = signed(tokens);
  let hasDivided = false;
  for (;;) {
    const [next] = tokens;
    if (take(tokens, "*")) {
      value *= signed(tokens);
    } else if (take(tokens, "/")) {
      value /= signed(tokens);
      hasDivided = true;
    } else if (!hasDivided && (next === "(" || CONSTANTS.has(next) || FUNCTIONS.has(next))) {
      value *= signed(tokens); // 2π is clear, but 1/2π is not
    } else {
      return value;
    }
  }
}

function signed(tokens) {
  if (take(tokens, "-")) return -signed(tokens);
  take(tokens, "+");
  const base = single(tokens);
  return take(tokens, "^") ? base ** signed(tokens) : base;
}

function single(tokens) {
  const token = tokens.shift();
  if (token === "(") {
    const value = sum(tokens);
    return take(tokens, ")") ? value : NaN;
  }
  if (FUNCTIONS.has(token)) return FUNCTIONS.get(token)(single(tokens));
  if (CONSTANTS.has(token)) return CONSTANTS.get(token);
  return take(tokens, "%") ? Number(token) / 100 : Number(token);
}

function valueOf(text) {
  if (/\de\s*[-+]?\s*$/i.test(text)) return NaN; // "1e" is an unfinished 1e-3, and not 1 times e
  if (/\d·(?!10[\^*⁰¹²³⁴⁵⁶⁷⁸⁹⁻])\d/.test(text)) return NaN; // 13·82 is a decimal, or a product
  const tokens = tidied(text).match(TOKEN) ?? [];
  const value = sum(tokens);
  return tokens.length ? NaN : value;
}

// A name or some working may lead up to the number. But "c = 3, d = 5" is two answers.
export function readNumber(text) {
  const before = text.split(/[=≈~]/);
  const last = before.pop();
  const leadsUp = (part) => NAME_OR_NOTHING.test(part) || Number.isFinite(valueOf(part));
  return before.every(leadsUp) ? valueOf(last) : NaN;
}
