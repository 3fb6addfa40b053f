// A playground's fields in the page's address, as in playground.html?f=x^2&a=-1&b=2.
// What is read here only ever fills a field, just as if it had been typed there.

const ALWAYS_WRITTEN = ["f", "a", "b", "tol"];

function nameInAddress(field) {
  return field.name.toLowerCase().replace(/[ ,]+/g, "-");
}

// In most addresses a + stands for a space. In a formula, it is far more likely to be a plus.
function parametersOf({ search }) {
  return new URLSearchParams(search.replaceAll("+", "%2B"));
}

// What the address gives for these fields, or null if it gives none. `unread` says what was left out.
export function readAddress(fields) {
  const given = parametersOf(location);
  const values = {};
  const unread = [];
  for (const field of fields) {
    const text = given.get(nameInAddress(field));
    if (text === null) continue;
    const choices = field.kind === "tick" ? ["yes", "no"] : Object.keys(field.options);
    const choice = choices.find((each) => each.toLowerCase() === text.toLowerCase());
    if (!choices.length) values[field.name] = text;
    else if (choice) values[field.name] = field.kind === "tick" ? choice === "yes" : choice;
    else unread.push(`The link's ${nameInAddress(field)} was left out. It must be ${choices.map((each) => `"${each}"`).join(" or ")}.`);
  }
  return Object.keys(values).length || unread.length ? { values, unread } : null;
}

// With null, the fields are taken out of the address.
export function addressWith(fields, values) {
  const address = new URL(location.href);
  const parameters = parametersOf(address);
  for (const field of fields) {
    const value = values?.[field.name] ?? field.value;
    const isWanted = values && (value !== field.value || ALWAYS_WRITTEN.includes(field.name));
    if (!isWanted) parameters.delete(nameInAddress(field));
    else parameters.set(nameInAddress(field), field.kind === "tick" ? (value ? "yes" : "no") : value);
  }
  address.search = parameters.toString().replaceAll("+", "%20");
  return address.href;
}
