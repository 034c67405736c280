// Models with needs, for the tests of pictures.

/** The attack uses the need of `data`, and not that of `api`. */
export const LOCKED_DATA = `system s {
  budget 4
  layer store "Store" cost 1 prize 1 {
    layer data "Data" cost 1 needs key prize 50
  }
  layer key "Key" cost 2
  layer token "Token" cost 9
  route api from outside to data cost 3 needs token
}`;

export const MARKUP_IN_NEEDS = `system s {
  budget 4
  layer key "<img>" cost 1
  layer data cost 1 needs key prize 5
}`;

/** One layer needs all the others. */
export function fanOfNeeds(count) {
  const names = Array.from({ length: count }, (_, n) => `n${n}`);
  return `system fan { budget ${count + 1}
${names.map((name) => `layer ${name} cost 1`).join('\n')}
layer goal cost 1 needs ${names.join(' and ')} prize 100 }`;
}

/** Each layer needs the two before it. */
export function chainOfNeeds(length) {
  const layers = Array.from({ length }, (_, n) => {
    const needs = [n - 1, n - 2].filter((earlier) => earlier >= 0).map((earlier) => `n${earlier}`);
    return `layer n${n} cost 1 prize 1 ${n > 0 ? `needs ${needs.join(' and ')}` : ''}`;
  });
  return `system chain { budget ${length}\n${layers.join('\n')} }`;
}
