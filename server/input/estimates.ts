// The named estimates of one imported system: one for each word, with the value that the user gave.
import { isReserved } from '../../grammar/keywords';
import { quote } from '../../grammar/mistake';
import { toName, toStringLiteral } from '../../grammar/text';
import type { Draft, Value, Word } from './draft';
import { InputError } from './errors';
import { Names } from './names';
import type { WritingOptions } from './options';

type Use = 'cost' | 'prize';

export interface DraftEstimate {
  use: Use;
  name: string;
  word: string;
  label?: string;
  amount?: string;
  isOptional?: boolean;
}

export const ALL_THE_REST = '*';

export const folded = (text: string): string => text.normalize('NFC').toLowerCase();

const mayBe = ({ use }: DraftEstimate, amount: string): boolean =>
  use === 'cost' || amount !== 'infinity';

export class Estimates {
  private readonly byWord: Record<Use, Map<string, DraftEstimate>> = {
    cost: new Map(),
    prize: new Map(),
  };

  constructor({ layers, routes }: Draft) {
    const words: Record<Use, Map<string, Word>> = { cost: new Map(), prize: new Map() };
    const note = (use: Use, value?: Value): void => {
      if (typeof value === 'object' && !words[use].has(folded(value.word)))
        words[use].set(folded(value.word), value);
    };
    for (const { cost } of [...layers, ...routes]) note('cost', cost);
    for (const { prize } of layers) note('prize', prize);

    const names = new Names();
    for (const use of ['cost', 'prize'] as const) {
      for (const [key, { word, label, isOptional }] of words[use]) {
        const plain = toName(word);
        const isAmbiguous =
          isReserved(plain.toLowerCase()) || (words.cost.has(key) && words.prize.has(key));
        const name = names.near(isAmbiguous ? `${plain}-${use}` : plain);
        this.byWord[use].set(key, {
          use,
          name,
          word,
          isOptional,
          label: label ?? (plain === word ? undefined : word),
        });
      }
    }
  }

  get all(): DraftEstimate[] {
    return [...this.byWord.cost.values(), ...this.byWord.prize.values()];
  }

  /** An estimate answers to its name in any letter case, and to its word if no other has that. Returns the names that fit. */
  fill(values: NonNullable<WritingOptions['estimates']>): string[] {
    const { all } = this;
    const fitting = values.filter(({ name, amount }) => {
      const worded = all.filter(({ word }) => folded(word) === folded(name));
      const estimate =
        all.find((own) => folded(own.name) === folded(name)) ??
        (worded.length === 1 ? worded[0] : undefined);
      if (estimate && !mayBe(estimate, amount))
        throw new InputError(
          `The estimate ${quote(estimate.name)} is a prize, and only a cost can be infinity.`,
        );
      if (estimate) estimate.amount = amount;
      return estimate;
    });
    const rest = values.filter(({ name }) => name === ALL_THE_REST);
    for (const estimate of all)
      estimate.amount ??= rest.findLast(({ amount }) => mayBe(estimate, amount))?.amount;
    return fitting.map(({ name }) => name);
  }

  /** Makes the optional costs infinite if no other value is missing, and returns their names. */
  sealOptional(): string[] {
    const missing = this.all.filter(({ amount }) => amount === undefined);
    if (!missing.every(({ isOptional }) => isOptional)) return [];
    for (const estimate of missing) estimate.amount = 'infinity';
    return missing.map(({ name }) => name);
  }

  source(use: Use, value: Value): string {
    return typeof value === 'string'
      ? value
      : (this.byWord[use].get(folded(value.word))?.name ?? '');
  }

  lines(): string[] {
    return this.all.map(({ name, label, amount }) =>
      ['  estimate', name, label && toStringLiteral(label), amount].filter(Boolean).join(' '),
    );
  }
}
