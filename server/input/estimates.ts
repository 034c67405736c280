// The named estimates of one imported system: one for each word, with the value that the user gave.
import { isReserved } from '../../grammar/keywords';
import { quote } from '../../grammar/phrasing';
import { toName, toStringLiteral } from '../../grammar/text';
import { InputError } from '../files/input-error';
import { groupBy } from '../model/group-by';
import type { Draft, Value, Word } from './draft';
import { Names, foldCase } from './names';
import type { WritingOptions } from './options';
import { plainName, StableNames } from './stable-names';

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

const mayBe = ({ use }: DraftEstimate, amount: string): boolean =>
  use === 'cost' || amount !== 'infinity';

type UsedWord = Word & { use: Use };

function shortNamesOf(words: UsedWord[]): Map<UsedWord, string> {
  const uses = groupBy(words, ({ word }) => foldCase(word));
  const names = new Names();
  return new Map(
    words.map((own) => {
      const plain = toName(own.word);
      const isAmbiguous =
        isReserved(plain.toLowerCase()) || uses.get(foldCase(own.word))?.length !== 1;
      return [own, names.near(isAmbiguous ? `${plain}-${own.use}` : plain)];
    }),
  );
}

/** A later row may put a word to the other use too, so each name says its use from the start. */
function stableNamesOf(words: UsedWord[]): Map<UsedWord, string> {
  return new StableNames().give(
    words,
    ({ word, use }) => plainName(`${word} ${use}`),
    ({ word }) => foldCase(word),
  );
}

export class Estimates {
  private readonly byWord: Record<Use, Map<string, DraftEstimate>> = {
    cost: new Map(),
    prize: new Map(),
  };

  constructor({ layers, routes }: Draft, { part }: Pick<WritingOptions, 'part'> = {}) {
    const words: Record<Use, Map<string, Word>> = { cost: new Map(), prize: new Map() };
    const note = (use: Use, value?: Value): void => {
      if (typeof value === 'object' && !words[use].has(foldCase(value.word)))
        words[use].set(foldCase(value.word), value);
    };
    for (const { cost } of [...layers, ...routes]) note('cost', cost);
    for (const { prize } of layers) note('prize', prize);

    const all = (['cost', 'prize'] as const).flatMap((use) =>
      [...words[use].values()].map((word) => ({ ...word, use })),
    );
    const names = part ? stableNamesOf(all) : shortNamesOf(all);
    for (const own of all) {
      const { use, word, label, isOptional } = own;
      this.byWord[use].set(foldCase(word), {
        use,
        name: names.get(own) ?? '',
        word,
        isOptional,
        label: label ?? (toName(word) === word ? undefined : word),
      });
    }
  }

  get all(): DraftEstimate[] {
    return [...this.byWord.cost.values(), ...this.byWord.prize.values()];
  }

  /** An estimate answers to its name in any letter case, and to its word if no other has that. Returns the names that fit. */
  fill(values: NonNullable<WritingOptions['estimates']>): string[] {
    const { all } = this;
    const fitting = values.filter(({ name, amount }) => {
      const worded = all.filter(({ word }) => foldCase(word) === foldCase(name));
      const estimate =
        all.find((own) => foldCase(own.name) === foldCase(name)) ??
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
      : (this.byWord[use].get(foldCase(value.word))?.name ?? '');
  }

  lines(): string[] {
    return this.all.map(({ name, label, amount }) =>
      ['  estimate', name, label && toStringLiteral(label), amount].filter(Boolean).join(' '),
    );
  }
}
