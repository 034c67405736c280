// What a change does to the losses, the requirements and the plans, in words.
import { shownOf } from '../../grammar/phrasing';
import {
  latestOf,
  onEachSide,
  verdictOn,
  type AttackerChange,
  type DefenseChange,
  type NewEdge,
  type Pair,
  type RequirementChange,
  type SystemChange,
  type Trend,
} from '../analysis/comparison';
import { statusOf } from '../analysis/plan';
import { purchasesOf, spentOn } from '../model/purchases';
import { toCount } from '../model/quantity';
import { MOST_NAMED } from './lists';
import { phrase, someOf, type Phrase } from './phrase';
import { Wording } from './wording';
import { yearlyLossToday } from './yearly';

export interface Summary {
  headline: string;
  /** The worst comes first, and none is empty. */
  sections: { title: string; entries: Entry[] }[];
  /** Present if there are plans and none of them changes. */
  closing?: string;
}

export interface Entry {
  statement: Phrase;
  details: Phrase[];
}

const TITLES = {
  worse: 'Worse',
  undecided: 'Not decided, and so counted as worse',
  better: 'Better',
  other: 'Other changes',
  plans: 'Plans',
};

type Section = keyof typeof TITLES;

interface FiledEntry extends Entry {
  section: Section;
}

const VERDICTS = {
  holds: { past: 'held', present: 'holds' },
  failed: { past: 'failed', present: 'fails' },
  undecided: { past: 'was undecided', present: 'is undecided' },
};

const CHOICES = {
  same: 'keeps its choice',
  different: 'has another answer',
  undecided: 'was not settled in time',
};

export function summarize(changes: readonly SystemChange[]): Summary {
  const entries = changes.flatMap((change) =>
    entriesOn(change).map((entry) =>
      changes.length > 1
        ? { ...entry, statement: phrase`${change.name}: ${entry.statement}` }
        : entry,
    ),
  );
  const has = (wanted: string): boolean => entries.some(({ section }) => section === wanted);
  const hasPlans = changes.some(({ defenses }) => defenses.length > 0);
  return {
    headline: headlineOf(has),
    sections: Object.entries(TITLES)
      .filter(([key]) => has(key))
      .map(([key, title]) => ({
        title,
        entries: entries.filter(({ section }) => section === key),
      })),
    closing: hasPlans && !has('plans') ? 'The plans stay the same.' : undefined,
  };
}

function headlineOf(has: (section: Section) => boolean): string {
  if (has('worse')) return 'The risk rises.';
  if (has('undecided')) return 'The risk may rise.';
  return has('better') ? 'The risk falls.' : 'No loss rises, and no requirement stops holding.';
}

export function wordingsOf({ before, after }: SystemChange): Pair<Wording> {
  return {
    before: before && new Wording(before.system, before.findings),
    after: after && new Wording(after.system, after.findings),
  };
}

function entriesOn(change: SystemChange): FiledEntry[] {
  const sides = wordingsOf(change);
  return [
    ...systemEntries(change),
    ...yearlyEntries(sides, change.yearly),
    ...change.attackers.flatMap((attacker) => attackerEntries(sides, attacker)),
    ...change.requirements.flatMap((requirement) => requirementEntries(sides, requirement)),
    ...change.defenses.flatMap((defense) => planEntries(sides, defense)),
  ];
}

function entryFor(trend: Trend, statement: Phrase, details: Phrase[] = []): FiledEntry[] {
  const isOrdered = trend === 'worse' || trend === 'undecided' || trend === 'better';
  return [{ section: isOrdered ? trend : 'other', statement, details }];
}

function systemEntries({ name, before, after }: SystemChange): FiledEntry[] {
  if (before && after) return [];
  return entryFor('incomparable', phrase`The system ${name} is ${[after ? 'new' : 'gone']}.`);
}

function yearlyEntries(sides: Pair<Wording>, trend: Trend | undefined): FiledEntry[] {
  if (trend === undefined || trend === 'same') return [];
  const [before, after] = [sides.before, sides.after].map((wording) => {
    const loss = wording && yearlyLossToday(wording);
    return loss && wording.amount(loss);
  });
  if (before && after)
    return entryFor(trend, phrase`The yearly loss ${movement(trend, before, after)}.`);
  const [was, is] = [before, after].map((loss) => (loss ? phrase`${loss}` : ['not known']));
  return entryFor(trend, phrase`The yearly loss was ${was}, and is now ${is}.`);
}

function movement(trend: Trend, before: string, after: string): Phrase {
  if (trend !== 'worse' && trend !== 'better') return phrase`was ${before}, and is now ${after}`;
  const verb = [trend === 'worse' ? 'rises' : 'falls'];
  if (before === after) return phrase`${verb} by too little to show in ${after}`;
  // "From 1 to 2 to 3 to 4" could not be read.
  return `${before}${after}`.includes(' to ')
    ? phrase`${verb}: it was ${before}, and is now ${after}`
    : phrase`${verb} from ${before} to ${after}`;
}

function attackerEntries(sides: Pair<Wording>, change: AttackerChange): FiledEntry[] {
  const { name, trend } = change;
  const { before, after } = onEachSide(sides, change, (wording, index) => {
    const anything = { lower: 0, upper: wording.system.totalPrize };
    return wording.amount(wording.findings.attackers[index].attack ?? anything);
  });
  if (after === undefined)
    return entryFor(trend, phrase`The attacker ${name} is gone, and took ${before ?? ''}.`);
  const causes = trend === 'worse' || trend === 'undecided' ? causesOf(sides, change) : [];
  if (before === undefined)
    return entryFor(trend, phrase`The attacker ${name} is new, and takes ${after}.`, causes);
  if (trend === 'same') return [];
  return entryFor(trend, phrase`The loss to ${name} ${movement(trend, before, after)}.`, causes);
}

/** How the new attack differs from what was possible before. */
function causesOf(sides: Pair<Wording>, change: AttackerChange): Phrase[] {
  const budgets = onEachSide(sides, change, (wording, index) =>
    wording.amount(wording.system.attackers[index].budget, 'cost'),
  );
  const layers = onEachSide(sides, change, ({ system, findings }, index) =>
    Array.from(findings.attackers[index].attack?.layers ?? [], (at) => system.layers[at].name),
  );
  const takenBefore = new Set(layers.before);
  const gained = (layers.after ?? []).filter((name) => !takenBefore.has(name));
  const causes = describeNewEdges(sides, change.newEdges);
  if (budgets.before && budgets.after && budgets.before !== budgets.after)
    causes.push(phrase`The budget was ${budgets.before}, and is now ${budgets.after}.`);
  if (gained.length > 0) causes.push(phrase`It now takes ${someNames(gained)}.`);
  return causes;
}

/** Those that did not exist come first, so that merely cheaper ones do not crowd them out. */
function describeNewEdges(sides: Pair<Wording>, edges: readonly NewEdge[]): Phrase[] {
  const shown = [...edges.filter(({ before }) => !before), ...edges.filter(({ before }) => before)]
    .slice(0, shownOf(edges.length, MOST_NAMED))
    .map((edge) => phrase`The attack goes by ${describeNewEdge(sides, edge)}.`);
  const rest = edges.length - shown.length;
  return rest > 0 ? [...shown, [`It goes by ${toCount(rest)} more new or cheaper edges.`]] : shown;
}

function describeNewEdge(sides: Pair<Wording>, { before, after }: NewEdge): Phrase {
  const wording = latestOf(sides);
  const [edge, cost] = [wording.edge(after), wording.amount(after.cost, 'cost')];
  if (!before || !sides.before) return phrase`the new ${edge} at a cost of ${cost}`;
  if (before.cost === Infinity) return phrase`the reopened ${edge} at a cost of ${cost}`;
  return phrase`${edge} at a cost of ${cost} instead of ${sides.before.amount(before.cost, 'cost')}`;
}

function someNames(names: readonly string[]): Phrase {
  return someOf(names.map((name) => phrase`${name}`));
}

function requirementEntries(sides: Pair<Wording>, change: RequirementChange): FiledEntry[] {
  if (change.trend === 'same') return [];
  const written = latestOf(onEachSide(sides, change, (wording, at) => wording.requirement(at)));
  const { before, after } = onEachSide(
    sides,
    change,
    (wording, index) => VERDICTS[verdictOn(wording, index).status],
  );
  const past = before ? before.past : 'is new';
  const present = after ? `${before ? 'now ' : ''}${after.present}` : 'is gone';
  const breach = onEachSide(sides, change, describeBreach).after;
  return entryFor(
    change.trend,
    phrase`${written} ${[past]}, and ${[present]}.`,
    breach && [breach],
  );
}

function describeBreach(wording: Wording, requirement: number): Phrase | undefined {
  const verdict = verdictOn(wording, requirement);
  if (verdict.status !== 'failed') return undefined;
  const { attackers, layers } = wording.system;
  const taken = Array.from(verdict.attack.layers, (layer) => layers[layer].name);
  return phrase`${attackers[verdict.attacker].name} breaks it with ${someNames(taken)}.`;
}

function planEntries(sides: Pair<Wording>, change: DefenseChange): FiledEntry[] {
  const statements = onEachSide(sides, change, (wording, index) => wording.defense(index));
  const written = latestOf(statements);
  const { before, after } = onEachSide(sides, change, describeChoice);
  if (change.choice === 'same' && JSON.stringify(before) === JSON.stringify(after)) return [];
  const what = before && after ? CHOICES[change.choice] : `is ${after ? 'new' : 'gone'}`;
  const { before: former = written } = statements;
  const terms = former === written ? [] : phrase`, as ${former}`;
  const details = [before && phrase`Before${terms}: ${before}.`, after && phrase`Now: ${after}.`];
  return [
    {
      section: 'plans',
      statement: phrase`${written} ${[what]}.`,
      details: details.filter((detail) => detail !== undefined),
    },
  ];
}

function describeChoice(wording: Wording, defense: number): Phrase {
  const plan = wording.findings.plans[defense];
  if (!plan || statusOf(plan) === 'undecided') return ['no plan was found in time'];
  if (statusOf(plan) === 'impossible') return ['no plan does what is asked'];
  const purchases = purchasesOf(wording.system, plan);
  const names = [...purchases.seals, ...purchases.controls].map(({ name }) => name).sort();
  const purchase =
    plan.kind === 'seals'
      ? phrase`seal ${someNames(names)}`
      : phrase`buy ${someNames(names)} for ${wording.amount(spentOn(purchases), 'price')}`;
  const action = names.length > 0 ? purchase : ['do nothing'];
  if (statusOf(plan) === 'proven')
    return phrase`${action}, which leaves ${wording.loss(plan.upper)}`;
  const most = wording.withLabel(wording.ceiling(plan.upper)) + wording.period;
  return phrase`${action}, which leaves at most ${most} and is not proven best`;
}
