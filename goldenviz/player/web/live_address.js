// A playground's fields in the page's address, as in playground.html?f=x^2&a=-1&b=2.
// What is read here only ever fills a field, just as if it had been typed there.

const ALWAYS_WRITTEN = ["f", "a", "b", "tol"];

function nameInAddress(field) {
  return field.name.toLowerCase().replace(/[ ,]+/g, "-");
}

// What the address gives for these fields, or null if it gives none. `unread` names its faults.
export function readAddress(fields) {
  const given = new URLSearchParams(location.search);
  const values = {};
  const unread = [];
  for (const field of fields) {
    const text = given.get(nameInAddress(field));
    if (text === null) continue;
    const choices = field.kind === "tick" ? ["yes", "no"] : Object.keys(field.options);
    if (choices.length && !choices.includes(text)) unread.push(`${nameInAddress(field)}, which must be one of: ${choices.join(", ")}`);
    else values[field.name] = field.kind === "tick" ? text === "yes" : text;
  }
  return Object.keys(values).length || unread.length ? { values, unread } : null;
}

// With null, the fields are taken out of the address.
export function addressWith(fields, values) {
  const address = new URL(location.href);
  for (const field of fields) {
    const value = values?.[field.name] ?? field.value;
    const isWanted = values && (value !== field.value || ALWAYS_WRITTEN.includes(field.name));
    if (!isWanted) address.searchParams.delete(nameInAddress(field));
    else address.searchParams.set(nameInAddress(field), field.kind === "tick" ? (value ? "yes" : "no") : value);
  }
  return address.href;
}
