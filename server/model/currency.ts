let knownCodes: readonly string[] | undefined;

/** They are looked up only when needed, since that takes longer than most solves. */
export function currencyCodes(): readonly string[] {
  return (knownCodes ??= Intl.supportedValuesOf('currency'));
}

const CURRENCY_NAME = /\p{Sc}|\b(?:dollars?|euros?|pounds?|francs?|yen|yuan|rupees?)\b/iu;

/** Whether a unit's label names money. */
export function isMoney(label: string | undefined): boolean {
  if (label === undefined) return false;
  const words = label.toUpperCase().split(/\W+/);
  return CURRENCY_NAME.test(label) || words.some((word) => currencyCodes().includes(word));
}

const SIGNS: Partial<Record<string, RegExp>> = {
  $: /D$|\$|dollar|MXN|BRL/i,
  '€': /eur/i,
  '£': /GBP|pound/i,
  '¥': /JPY|CNY|yen|yuan/i,
  '₹': /INR|rupee/i,
};

/** `$` may be `USD`, but is not `EUR`. */
export function mayBeSameCurrency(first: string, second: string): boolean {
  const fits = (sign: string, label: string): boolean =>
    label.includes(sign) || (SIGNS[sign.slice(-1)]?.test(label) ?? false);
  return fits(first, second) || fits(second, first);
}
