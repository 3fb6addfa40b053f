// Python's text, read by its looks alone. It serves to colour code, and to guess what depends on what.

const KEYWORDS = "False None True and as assert break class continue def del elif else except finally for from global if import in is lambda nonlocal not or pass raise return try while with yield";
// Each group is named as Pygments names it, so the site's own colours apply.
const TOKEN = new RegExp(
  [
    /(?<c1>#.*)/.source,
    /(?<s2>(?:\b[rbfRBF]{1,2})?(?:"""[^]*?(?:"""|$)|'''[^]*?(?:'''|$)|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?))/.source,
    `(?<k>\\b(?:${KEYWORDS.replaceAll(" ", "|")})\\b)`,
    /(?<mi>\d[\d_]*\.?\d*(?:[eE][-+]?\d+)?)/.source,
    /(?<n>[\p{L}_][\p{L}\p{N}_]*)/u.source,
    /(?<w>\s+|[^])/.source,
  ].join("|"),
  "gu",
);
// What a line at the left margin makes: a function, a class, or whatever is left of an = sign.
const MADE = /^(?:(?:def|class) +(?<named>[^\s(:]+)|(?<assigned>[\p{L}_(][\p{L}\p{N}_, )]*)[-+*/]?=(?!=))/gmu;

// Pairs of a kind and a text. The texts add up to the source.
export function tokens(source) {
  return [...source.matchAll(TOKEN)].map((match) => Object.entries(match.groups).find(([, text]) => text));
}

export function isAllComments(source) {
  return source.includes("#") && tokens(source).every(([kind, text]) => kind === "c1" || !text.trim());
}

export function namesUsed(source) {
  return tokens(source).flatMap(([kind, text]) => (kind === "n" ? [text] : []));
}

export function namesMade(source) {
  return [...source.matchAll(MADE)].flatMap(({ groups }) => namesUsed(groups.named ?? groups.assigned));
}
