import fc from 'fast-check';

/** Seeded and quick. PROPERTY_RUNS multiplies the number of cases, and PROPERTY_SEED changes them. */
export function forAll(arbitrary, holds, runs = 300) {
  fc.assert(
    fc.property(arbitrary, (value) => void holds(value)),
    {
      seed: Number(process.env.PROPERTY_SEED ?? 2020),
      numRuns: runs * Number(process.env.PROPERTY_RUNS ?? 1),
    },
  );
}

/** For generators that draw from one seeded stream. A failing seed is the counterexample. */
export const seeds = fc.noShrink(fc.noBias(fc.integer({ min: 1, max: 1e9 })));
