// Readers for the values of options. Each throws commander's error, which names the option.
import { InvalidArgumentError } from 'commander';
import { listOf } from '../../grammar/phrasing';
import { asRangeEnd } from '../../grammar/text';
import { ROLES, type Role } from '../input/options';
import { explainBadAmount, parseAmount } from '../model/amount';

export function amount(text: string): string {
  if (!parseAmount(text))
    throw new InvalidArgumentError(explainBadAmount({ text, start: 0, end: 0 }).message);
  return text;
}

export function numberThat(
  isValid: (value: number) => boolean,
  rule: string,
): (text: string) => number {
  return (text) => {
    if (text.trim() === '' || !isValid(Number(text)))
      throw new InvalidArgumentError(`It must be ${rule}.`);
    return Number(text);
  };
}

export const nameInNfc = (name: string): string => name.normalize('NFC');

export function repeated<Value>(
  read: (text: string) => Value,
): (text: string, earlier?: Value[]) => Value[] {
  return (text, earlier = []) => [...earlier, read(text)];
}

/** ROLE=HEADER. The header may hold `=` itself. */
export function column(text: string): { role: Role; header: string } {
  const role = ROLES.find((own) => text.toLowerCase().startsWith(`${own}=`));
  if (!role)
    throw new InvalidArgumentError(`Write ROLE=HEADER, where the role is ${listOf(ROLES, 'or')}.`);
  return { role, header: text.slice(role.length + 1) };
}

/** NAME=AMOUNT, NAME=LOW..HIGH, or NAME=infinity. */
export function estimate(text: string): { name: string; amount: string } {
  const split = text.lastIndexOf('=');
  const name = text.slice(0, split).trim();
  const value = text.slice(split + 1).trim();
  const ends = value.split('..');
  if (split < 1 || ends.length > 2 || text.includes('...'))
    throw new InvalidArgumentError("Write NAME=AMOUNT, as in 'High=40k' or 'entry=3..5'.");
  if (/^(?:infinity|∞)$/i.test(value)) return { name, amount: 'infinity' };
  const [low, high = low] = ends.map((end) => parseAmount(amount(end)));
  if (high && low?.gt(high)) throw new InvalidArgumentError('A range runs from low to high.');
  return { name, amount: ends.map(asRangeEnd).join('..') };
}
