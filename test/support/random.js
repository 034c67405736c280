/** A seeded generator (Lehmer's, with the multiplier of Park, Miller and Stockmeyer). */
export function seeded(seed) {
  const modulus = 2 ** 31 - 1;
  let state = ((seed * 7919) % (modulus - 1)) + 1;
  const next = () => (state = (state * 48271) % modulus) / modulus;
  for (let warmUp = 0; warmUp < 5; warmUp++) next();
  const between = (low, high) => low + Math.floor(next() * (high - low + 1));
  return { between, pick: (items) => items[between(0, items.length - 1)] };
}
