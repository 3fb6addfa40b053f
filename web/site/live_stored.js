// What the build stored in the page for the live site. A page with no code cell has none.
export const built = JSON.parse(document.querySelector("script.site-live")?.textContent ?? null);

// A copy of each cell's results as the site was built with them, for when the cell is reset.
// This must run before page.js, which uses up the pictures' data as it starts them.
export const storedOutputs = new Map();

for (const outputs of document.querySelectorAll("main .gv-cell .gv-outputs")) {
  storedOutputs.set(outputs, outputs.cloneNode(true));
}
