// @ts-check
// Changes what an svg shows. A shape that stays as it was keeps its element, because building,
// styling and laying out elements is most of what a step costs.

/**
 * The markup of one element. If it has keyframes, it is about to move, and so must be built anew.
 * @typedef {{ markup: string, keyframes?: object | null }} Piece
 */

/** @type {WeakMap<Element, string>} The markup of each element that stands still. */
const markupOf = new WeakMap();

/**
 * Give the svg one child for each piece.
 * @param {SVGElement} svg
 * @param {Piece[]} pieces
 */
export function redraw(svg, pieces) {
  const spare = new Map([...svg.children].map((child) => [markupOf.get(child), child]));
  const kept = pieces.map(({ markup, keyframes }) => {
    const child = keyframes ? undefined : spare.get(markup);
    spare.delete(markup); // a shape may be drawn twice
    return child;
  });
  for (const child of [...svg.children]) {
    if (!kept.includes(child)) child.remove();
  }

  const built = /** @type {SVGElement} */ (svg.cloneNode());
  built.innerHTML = pieces.map(({ markup }, i) => (kept[i] ? "" : markup)).join("");
  let next = svg.firstChild;
  pieces.forEach(({ markup, keyframes }, i) => {
    const child = kept[i] ?? built.children[0];
    if (!keyframes) markupOf.set(child, markup);
    if (child === next) next = child.nextSibling;
    else svg.insertBefore(child, next);
  });
}
