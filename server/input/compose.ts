// From what an importer has read to a model that is known to be sound, but for its missing values.
import { MAX_FILE_BYTES, MAX_LAYERS, MAX_MISTAKES, MAX_ROUTES } from '../../grammar/limits';
import type { Mistake } from '../../grammar/mistake';
import { quote } from '../../grammar/phrasing';
import { closestSpelling } from '../../grammar/spelling';
import { statementsAt, touches } from '../../grammar/syntax';
import { toName } from '../../grammar/text';
import { InputError } from '../files/input-error';
import { buildModel, type Model } from '../model/model';
import { toCount } from '../model/quantity';
import type { Draft } from './draft';
import { openEntries, possibleEntries, sealUnentered } from './entries';
import { ALL_THE_REST, Estimates } from './estimates';
import { Names } from './names';
import { counted, quotedList } from './notices';
import type { WritingOptions } from './options';
import { merged, modelAround, noticesOnPart } from './part';
import { whyNothingIsTaken } from './nothing-taken';
import { stableNamesIn } from './stable-names';
import { partText, systemText } from './writer';

export interface Imported {
  text: string;
  /** What the user should check. */
  notices: string[];
  /** The estimates that have no value. */
  missing: string[];
  /** The offset at which the first missing value belongs. In a part, none does. */
  firstGap?: number;
  /** Where nothing is entered from the outside, what could be named as an entry. */
  possibleEntries?: string[];
}

/** Each missing value is a mistake in the model, and only so many are listed. */
const MOST_ESTIMATES = MAX_MISTAKES / 2;
const MEGABYTE = 2 ** 20;

/** Throws InputError. */
export function compose(drafts: Draft[], options: WritingOptions): Imported {
  const count = (part: 'layers' | 'routes'): number =>
    drafts.reduce((sum, draft) => sum + draft[part].length, 0);
  checkLimit(count('layers'), MAX_LAYERS, 'layers');
  checkLimit(count('routes'), MAX_ROUTES, 'routes');
  openEntries(drafts, options.entries ?? []);
  const offered = possibleEntries(drafts);
  const unentered = drafts.flatMap(sealUnentered);
  const { part } = options;
  const written = part ? [merged(drafts)] : drafts;
  const estimates = written.map((draft) => new Estimates(draft, options));
  const unused = fillIn(estimates, options.estimates ?? []);
  // The file that includes a part gives the values, and could not replace one.
  const sealed = part ? [] : estimates.flatMap((own) => own.sealOptional());
  const stable = part ? stableNamesIn(drafts) : undefined;
  const text = stable
    ? partText(written[0], estimates[0], toName(written[0].title || options.name), stable.names)
    : systemsText(drafts, estimates, options);
  checkLimit(Math.ceil(Buffer.byteLength(text) / MEGABYTE), MAX_FILE_BYTES / MEGABYTE, 'MB');

  // Only the language's limits can still stand in the way.
  const model = part ? modelAround(text) : buildModel(text);
  const refusal = model.mistakes.find(({ code }) => code !== 'missing-estimate');
  if (refusal)
    throw new InputError(
      [placeBehind(refusal, model, drafts), refusal.message].filter(Boolean).join(': '),
    );

  const missing = estimates
    .flatMap(({ all }) => all)
    .filter(({ amount }) => amount === undefined)
    .map(({ name }) => name);
  const gap = part ? undefined : model.mistakes.at(0);
  return {
    text,
    notices: [
      ...unentered,
      ...(stable ? noticesOnPart(drafts, stable.contested) : []),
      ...model.systems.flatMap((system) => {
        const reason = whyNothingIsTaken(system);
        if (!reason) return [];
        return written.length > 1 ? `${system.name}: ${reason}` : reason;
      }),
      ...unused,
      ...sealed.map(
        (name) =>
          `The estimate ${quote(name)} was given no value, so its links are sealed and the loss may be too low.`,
      ),
      ...counted(missing, 'estimate needs a value', 'estimates need a value'),
    ],
    missing,
    firstGap: gap && text.indexOf('\n', gap.start),
    possibleEntries: offered,
  };
}

function systemsText(drafts: Draft[], estimates: Estimates[], options: WritingOptions): string {
  const names = new Names();
  return drafts
    .map((draft, index) =>
      systemText(draft, estimates[index], {
        ...options,
        name: names.near(draft.title || options.name),
      }),
    )
    .join('\n');
}

/** The limits hold for the model, which may be far larger than the files that it is made of. */
function checkLimit(size: number, limit: number, unit: string): void {
  if (size > limit)
    throw new InputError(
      `The model would have ${toCount(size)} ${unit}, more than the limit of ${toCount(limit)} ${unit}. Import a part at a time, or merge layers that are alike.`,
    );
}

/** Returns a notice for each value that no estimate takes. */
function fillIn(
  estimates: Estimates[],
  values: NonNullable<WritingOptions['estimates']>,
): string[] {
  const names = estimates.flatMap(({ all }) => all.map(({ name }) => name));
  if (names.length > MOST_ESTIMATES) {
    throw new InputError(
      `There are ${names.length} different words for amounts, such as ${quotedList(names.slice(0, 3))}, and the limit is ${MOST_ESTIMATES}. Is that the right column?`,
    );
  }
  const used = new Set([ALL_THE_REST, ...estimates.flatMap((own) => own.fill(values))]);
  return values
    .filter(({ name }) => !used.has(name))
    .map(({ name }) => {
      const meant = closestSpelling(name, names);
      const hint = meant
        ? `Did you mean ${quote(meant)}?`
        : `The model has ${quotedList(names) || 'none'}.`;
      return `There is no estimate named ${quote(name)}, so its value was not used. ${hint}`;
    });
}

/** The first place in the source that holds the amount at this place in the model. */
function placeBehind(
  { start, end }: Mistake,
  { text, statements }: Model,
  drafts: Draft[],
): string | undefined {
  const keyword = statementsAt(statements, start)
    .at(-1)
    ?.clauses.find((clause) => touches(clause, start))?.keyword;
  if (keyword !== 'cost' && keyword !== 'prize') return undefined;
  const holders: Pick<Draft['layers'][number], 'cost' | 'prize' | 'placeOf'>[] = drafts.flatMap(
    ({ layers, routes }) => [...layers, ...routes],
  );
  const holder = holders.find(
    ({ [keyword]: value }) =>
      typeof value === 'string' && value.split('..').includes(text.slice(start, end)),
  );
  return holder?.placeOf?.(keyword);
}
