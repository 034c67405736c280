// What changed between two versions of a model, as plain data that points into both.
// Each version counts in steps of its own size, so amounts are compared as fractions.
import Fraction from 'fraction.js';
import { parseAmount } from '../model/amount';
import { groupBy } from '../model/group-by';
import { purchasesOf } from '../model/purchases';
import { hasRates, yearlyWeights } from '../model/rates';
import { OUTSIDE, type Edge, type Scoped, type System } from '../model/system';
import { HELD, type Attack, type Findings, type Verdict } from './findings';
import { statusOf } from './plan';

/** One version of a system. Two versions share their findings only if they pose the same problem. */
export interface Solved {
  system: System;
  findings: Findings;
}

/** `before` is absent for what is new, and `after` for what is gone. */
export interface Pair<Item> {
  before?: Item;
  after?: Item;
}

/** `undecided` means that time ran out before it was shown not to be worse. */
export type Trend = 'worse' | 'undecided' | 'better' | 'notWorse' | 'same' | 'incomparable';

export interface SystemChange extends Pair<Solved> {
  name: string;
  attackers: AttackerChange[];
  /** Absent if neither version has rates. */
  yearly?: Trend;
  requirements: RequirementChange[];
  defenses: DefenseChange[];
}

/** This and the next two pair indexes in the two versions. */
export interface AttackerChange extends Pair<number> {
  name: string;
  trend: Trend;
  newEdges: NewEdge[];
}

export interface RequirementChange extends Pair<number> {
  trend: Trend;
}

export interface DefenseChange extends Pair<number> {
  /** `undecided` means that time ran out before both plans were proven. */
  choice: 'same' | 'different' | 'undecided';
}

/** An edge of the new attack. `before` is the same edge at a higher cost, if it existed. */
export interface NewEdge {
  before?: Edge;
  after: Edge;
}

interface ExactLoss {
  lower: Fraction;
  upper: Fraction;
}

const NO_LOSS: ExactLoss = { lower: new Fraction(0), upper: new Fraction(0) };

export function compare(before: readonly Solved[], after: readonly Solved[]): SystemChange[] {
  return paired(before, after, ({ system }) => system.name).map((versions) => ({
    ...versions,
    name: latestOf(versions).system.name,
    attackers: compareAttackers(versions),
    yearly: compareYearlyLoss(versions),
    requirements: compareRequirements(versions),
    defenses: compareDefenses(versions),
  }));
}

export function hasRise(changes: readonly SystemChange[]): boolean {
  return changes.flatMap(trendsOf).some((trend) => trend === 'worse' || trend === 'undecided');
}

function trendsOf({ attackers, yearly, requirements }: SystemChange): (Trend | undefined)[] {
  return [yearly, ...[...attackers, ...requirements].map(({ trend }) => trend)];
}

export function latestOf<Item>({ before, after }: Pair<Item>): Item {
  const latest = after ?? before;
  if (latest === undefined) throw new Error('A pair has neither side.');
  return latest;
}

/** Reads the same thing from each version that has it. */
export function onEachSide<Version, Value>(
  versions: Pair<Version>,
  indexes: Pair<number>,
  read: (version: Version, index: number) => Value | undefined,
): Pair<Value> {
  const [before, after] = (['before', 'after'] as const).map((side) => {
    const [version, index] = [versions[side], indexes[side]];
    return version === undefined || index === undefined ? undefined : read(version, index);
  });
  return { before, after };
}

function compareAttackers(versions: Pair<Solved>): AttackerChange[] {
  const oldEdges = new Map(versions.before?.system.edges.map((edge) => [edge.name, edge]));
  const pairs = pairedIndexes(versions, ({ attackers }) => attackers.map(({ name }) => name));
  return pairs.map((pair) => {
    const names = onEachSide(versions, pair, ({ system }, index) => system.attackers[index].name);
    const attacks = onEachSide(versions, pair, ({ findings }, at) => findings.attackers[at].attack);
    const { before = NO_LOSS, after = NO_LOSS } = onEachSide(versions, pair, lossTo);
    return {
      ...pair,
      name: latestOf(names),
      trend: isSameQuestion(versions, pair) ? 'same' : trendOfLoss(before, after),
      newEdges: attacks.after ? newEdgesOf(attacks.after, versions, oldEdges) : [],
    };
  });
}

function lossTo({ system, findings }: Solved, attacker: number): ExactLoss {
  const { lower = 0, upper = system.totalPrize } = findings.attackers[attacker].attack ?? {};
  const { scale } = system.units.prize;
  return { lower: new Fraction(BigInt(lower), scale), upper: new Fraction(BigInt(upper), scale) };
}

function trendOfLoss(before: ExactLoss, after: ExactLoss): Trend {
  if (after.lower.gt(before.upper)) return 'worse';
  if (after.upper.gt(before.lower)) return 'undecided';
  if (after.upper.lt(before.lower)) return 'better';
  return after.lower.equals(before.upper) ? 'same' : 'notWorse';
}

/** One question has one answer, however loose its bounds are. */
function isSameQuestion({ before, after }: Pair<Solved>, indexes: Pair<number> = {}): boolean {
  return before?.findings === after?.findings && indexes.before === indexes.after;
}

function newEdgesOf(
  attack: Attack,
  versions: Pair<Solved>,
  oldEdges: ReadonlyMap<string, Edge>,
): NewEdge[] {
  const [old, { system }] = [versions.before?.system, latestOf(versions)];
  return Array.from(attack.edges)
    .filter((index) => index !== HELD)
    .flatMap((index): NewEdge[] => {
      const after = system.edges[index];
      const before = oldEdges.get(after.name);
      if (!old || !before || endsOf(old, before) !== endsOf(system, after)) return [{ after }];
      const wasDearer = before.cost === Infinity || costOf(old, before).gt(costOf(system, after));
      return wasDearer ? [{ before, after }] : [];
    });
}

function endsOf({ layers }: System, { from, to }: Edge): string {
  return `${from === OUTSIDE ? '' : layers[from].name} ${layers[to].name}`;
}

function costOf({ units }: System, { cost }: Edge): Fraction {
  return new Fraction(BigInt(cost), units.cost.scale);
}

function compareYearlyLoss(versions: Pair<Solved>): Trend | undefined {
  const rated = [versions.before, versions.after].flatMap((version) =>
    version && hasRates(version.system) ? [version] : [],
  );
  if (rated.length === 0) return undefined;
  // To state rates for the first time measures a loss, and does not raise it.
  if (rated.length === 1) return 'incomparable';
  if (isSameQuestion(versions)) return 'same';
  const [before, after] = rated.map(yearlyLossOf);
  return before && after ? trendOfLoss(before, after) : 'undecided';
}

function yearlyLossOf({ system, findings }: Solved): ExactLoss | undefined {
  const losses = findings.attackers.map(({ yearly }) => yearly);
  if (!losses.every((loss) => loss !== undefined)) return undefined;
  const denominator = yearlyWeights(system).denominator * system.units.prize.scale;
  const total = (end: keyof ExactLoss): Fraction =>
    new Fraction(
      losses.reduce((sum, { numerators }) => sum + numerators[end], 0n),
      denominator,
    );
  return { lower: total('lower'), upper: total('upper') };
}

function compareRequirements(versions: Pair<Solved>): RequirementChange[] {
  return pairedIndexes(versions, ({ requirements }) => requirements.map(termsOf)).map((pair) => {
    const { before, after } = onEachSide(versions, pair, verdictOn);
    if (!before || !after) return { ...pair, trend: 'incomparable' };
    return {
      ...pair,
      trend: isSameQuestion(versions, pair) ? 'same' : trendOfVerdict(before, after),
    };
  });
}

export function verdictOn({ findings }: Solved, requirement: number): Verdict {
  return findings.verdicts[requirement] ?? { status: 'undecided', attacker: undefined };
}

function trendOfVerdict(before: Verdict, after: Verdict): Trend {
  if (before.status === after.status && after.status !== 'undecided') return 'same';
  if (after.status === 'holds') return before.status === 'failed' ? 'better' : 'notWorse';
  if (before.status === 'failed') return 'notWorse';
  return before.status === 'holds' && after.status === 'failed' ? 'worse' : 'undecided';
}

function compareDefenses(versions: Pair<Solved>): DefenseChange[] {
  const pairs = pairedIndexes(
    versions,
    ({ defenses }) => defenses.map((own) => (own.label ? `"${own.label}"` : termsOf(own))),
    ({ defenses }) => defenses.map(termsOf),
    ({ defenses }) => defenses.map(({ kind }) => kind),
  );
  return pairs.map((pair) => {
    if (isSameQuestion(versions, pair)) return { ...pair, choice: 'same' };
    const settled = onEachSide(versions, pair, isSettled);
    if (settled.before === false || settled.after === false)
      return { ...pair, choice: 'undecided' };
    const { before, after } = onEachSide(versions, pair, choiceOf);
    return { ...pair, choice: before === after ? 'same' : 'different' };
  });
}

function isSettled({ findings }: Solved, defense: number): boolean {
  const plan = findings.plans[defense];
  return plan !== undefined && ['proven', 'impossible'].includes(statusOf(plan));
}

function choiceOf({ system, findings }: Solved, defense: number): string {
  const plan = findings.plans[defense];
  const { seals, controls } = purchasesOf(system, plan);
  return [plan?.feasibility, ...[...seals, ...controls].map(({ name }) => name).sort()].join(' ');
}

/** What a statement asks, however its clauses are ordered and its amounts are spelled. */
function termsOf({ syntax }: Scoped): string {
  return syntax.clauses
    .map(({ keyword, value, percent }) => {
      const written = value?.text ?? '';
      return `${keyword} ${parseAmount(written)?.toFraction() ?? written}${percent ? '%' : ''}`;
    })
    .sort()
    .join('\n');
}

function pairedIndexes(
  { before, after }: Pair<Solved>,
  ...listsOfKeys: ((system: System) => string[])[]
): Pair<number>[] {
  const [old, current] = [before, after].map((version) => {
    const lists = version ? listsOfKeys.map((keysOf) => keysOf(version.system)) : [[]];
    return lists[0].map((_, index) => ({ index, keys: lists.map((keys) => keys[index]) }));
  });
  return paired(
    old,
    current,
    ...listsOfKeys.map((_, rank) => (item: { keys: string[] }) => item.keys[rank]),
  ).map((pair) => ({ before: pair.before?.index, after: pair.after?.index }));
}

/** In the new order, and then what is gone. Each key pairs what those before it have left. */
function paired<Item>(
  before: readonly Item[],
  after: readonly Item[],
  ...keys: ((item: NoInfer<Item>) => string)[]
): Pair<Item>[] {
  const pairs: Pair<Item>[] = after.map((item) => ({ after: item }));
  let unpaired = before;
  for (const keyOf of keys) {
    const groups = groupBy(unpaired, keyOf);
    for (const [index, item] of after.entries())
      pairs[index].before ??= groups.get(keyOf(item))?.shift();
    unpaired = [...groups.values()].flat();
  }
  return [...pairs, ...unpaired.map((item) => ({ before: item }))];
}
