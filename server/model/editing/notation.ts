// An amount that an edit writes looks like the one that it replaces.

const SUFFIXES = [
  { letter: 'B', digits: 9 },
  { letter: 'M', digits: 6 },
  { letter: 'k', digits: 3 },
];

/** `58.75k` reads well, but `58.766k` could be taken for thousands of thousands. */
const MOST_DECIMALS = 2;

/** `45000` is `45k` in place of `60k`, and `45_000` in place of `60_000`. Its value never changes. */
export function inNotationOf(replaced: string, amount: string): string {
  if (!/^[1-9]\d*$/.test(amount) || !/^[\d.]/.test(replaced)) return amount;
  if (/[kmb]$/i.test(replaced)) return withSuffix(amount);
  return replaced.includes('_') ? amount.replace(/\B(?=(?:\d{3})+$)/g, '_') : amount;
}

function withSuffix(amount: string): string {
  for (const { letter, digits } of SUFFIXES) {
    const whole = amount.slice(0, -digits);
    const decimals = amount.slice(-digits).replace(/0+$/, '');
    if (whole !== '' && decimals.length <= MOST_DECIMALS)
      return `${whole}${decimals && `.${decimals}`}${letter}`;
  }
  return amount;
}
