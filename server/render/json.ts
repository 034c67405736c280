// The results of `sectree solve --json`. Scripts depend on these fields: add, but never rename.
import {
  HELD,
  isExact,
  type Attack,
  type Bounds,
  type FrontierStep,
  type Margin,
  type Seal,
} from '../analysis/findings';
import { purchasesOf, spentOn } from '../model/purchases';
import { rankedRanges } from '../wording/ranges';
import type { Wording } from '../wording/wording';
import { nearestNumber } from '../model/rates';
import { OUTSIDE, type Dimension } from '../model/system';
import { chancesToday, chancesUnder, type Chances } from '../analysis/losses/chances';
import { largestSingleLoss } from '../analysis/losses/objective';
import { statusOf, isFeasible, leastPriceOf } from '../analysis/plan';
import { difference, largestLossUnder } from '../analysis/losses/savings';
import { worthwhileStep } from '../analysis/losses/worthwhile';
import { yearlyLossToday } from '../wording/yearly';

export const JSON_VERSION = 1;

/** Lists the given attackers, and whatever else was solved. */
export function systemToJson(
  wording: Wording,
  attackers: readonly number[],
  { withSensitivity = false, withChances = false } = {},
): Record<string, unknown> & { defenses: object[] } {
  const { system, findings, isYearly } = wording;
  const number = (steps: number, dimension: Dimension = 'prize'): number =>
    wording.number(steps, dimension);
  const bounded = (bounds: Bounds, dimension?: Dimension): object => ({
    exact: isExact(bounds),
    bounds: [number(bounds.lower, dimension), number(bounds.upper, dimension)],
  });
  const yearlyToJson = (loss: Bounds | undefined): object | undefined =>
    isYearly && loss ? { loss: number(loss.upper), ...bounded(loss) } : undefined;
  /** For a yearly figure that is a plain number: present only where that is not exact. */
  const looseBounds = (loss: Bounds): number[] | undefined =>
    isYearly && !isExact(loss) ? [number(loss.lower), number(loss.upper)] : undefined;
  const chancesToJson = (chances: Chances | undefined): number[][] | undefined =>
    withChances ? chances?.steps.map(({ loss, chance }) => [number(loss), chance]) : undefined;
  const attackToJson = (attack: Attack): object => ({
    prize: number(attack.lower),
    cost: number(attack.cost, 'cost'),
    layers: Array.from(attack.layers, (layer) => system.layers[layer].name),
    edges: Array.from(attack.edges, (edge) => (edge === HELD ? null : system.edges[edge].name)),
    ...bounded(attack),
  });
  const sealToJson = (seal: Seal): object => {
    const { name, from, to } = system.edges[seal.edge];
    return {
      name,
      from: from === OUTSIDE ? null : system.layers[from].name,
      to: system.layers[to].name,
      prize: number(seal.upper),
      ...bounded(seal),
    };
  };
  /** Null where no budget is enough. */
  const budgetToJson = (budget: Bounds): object | null =>
    budget.upper === Infinity
      ? null
      : { budget: number(budget.upper, 'cost'), ...bounded(budget, 'cost') };
  const nearestToJson = ({ attacker, budget, isNearest }: Margin): object | null => {
    const needed = budgetToJson(budget);
    const exact = isNearest && isExact(budget);
    return needed && { attacker: system.attackers[attacker].name, ...needed, exact };
  };

  const controlNames = (chosen: number[]): string[] =>
    chosen.map((index) => system.controls[index].name);

  const stepToJson = ({ spent, loss, largestLoss, chosen }: FrontierStep): object => ({
    spent: number(spent, 'price'),
    prize: number(largestLoss),
    yearly: isYearly ? number(loss) : undefined,
    chosen: controlNames(chosen),
  });
  const worthwhile = findings.frontier && worthwhileStep(system, findings.frontier);
  const largestToday = largestSingleLoss(findings, system.attackers.keys());

  const attackerToJson = (index: number): object => {
    const { attack, bestCase, bestEdge, bestCaseEdge, ranking, curve, milestones, yearly } =
      findings.attackers[index];
    const { name, budget, bestCaseBudget, rate } = system.attackers[index];
    return {
      name,
      budget: number(budget, 'cost'),
      budgetRange:
        bestCaseBudget < budget
          ? [number(bestCaseBudget, 'cost'), number(budget, 'cost')]
          : undefined,
      rate: rate && nearestNumber(rate.n, rate.d),
      yearly: yearlyToJson(yearly),
      attack: attack && attackToJson(attack),
      bestCase: bestCase && attackToJson(bestCase),
      bestEdge: bestEdge && sealToJson(bestEdge),
      bestCaseEdge: bestCaseEdge && sealToJson(bestCaseEdge),
      edges:
        ranking &&
        wording
          .rankedEdges(index)
          .map((ranked) => sealToJson({ ...ranked, edge: ranked.edge.index })),
      curve:
        curve &&
        Array.from(curve.cost, (cost, point) => [number(cost, 'cost'), number(curve.prize[point])]),
      curveExact: curve && curve.error === 0,
      curveError: curve && number(curve.error),
      shares: milestones?.shares.map(({ percent, budget: least }) => ({
        percent,
        least: budgetToJson(least),
      })),
    };
  };

  return {
    name: system.name,
    totalPrize: number(system.totalPrize),
    yearly: yearlyToJson(yearlyLossToday(wording)),
    chances: chancesToJson(chancesToday(wording)),
    attackers: attackers.map(attackerToJson),
    defenses: system.defenses.flatMap((defense, index) => {
      const plan = findings.plans[index];
      if (!plan) return [];
      const purchases = purchasesOf(system, plan);
      const inUnit = (amount: number): number =>
        defense.kind === 'edges' ? amount : number(amount, 'price');
      const { outcome, nextJump, obstacle } = plan;
      const largest = largestLossUnder(wording, index);
      const mayNotExist = defense.meetsRequirements || defense.included.length > 0;
      const leastPrice = leastPriceOf(plan);
      const possible = statusOf(plan) === 'undecided' ? null : isFeasible(plan);
      return {
        kind: defense.kind,
        label: defense.label,
        limit: leastPrice || defense.kind === 'given' ? null : inUnit(defense.limit),
        chosen: [...purchases.seals, ...purchases.controls].map(({ name }) => name),
        spent: inUnit(spentOn(purchases)),
        spentBounds: leastPrice && [inUnit(leastPrice.lower), inUnit(leastPrice.upper)],
        possible: mayNotExist ? possible : undefined,
        leastLimit:
          obstacle?.reason === 'limit'
            ? {
                limit: inUnit(obstacle.least.upper),
                exact: isExact(obstacle.least),
                bounds: [inUnit(obstacle.least.lower), inUnit(obstacle.least.upper)],
              }
            : undefined,
        prize: number(largest.upper),
        ...bounded(largest),
        yearly: yearlyToJson(plan),
        chances: chancesToJson(chancesUnder(wording, index)),
        // Present only where it says something: a finished plan is always minimal.
        minimal: plan.isMinimal ? undefined : false,
        cheapest: plan.isCheapest === true,
        losses: outcome?.attacks.map((attack, attacker) => ({
          attacker: system.attackers[attacker].name,
          prize: number(attack.lower),
          ...bounded(attack),
        })),
        unmet: outcome?.unmet.map((requirement) => wording.requirement(requirement)),
        nextJump: nextJump && {
          attacker: system.attackers[nextJump.attacker].name,
          budget: number(nextJump.budget.upper, 'cost'),
          prize: number(nextJump.prize.lower),
          exact:
            nextJump.isNearest &&
            isExact(largest) &&
            isExact(nextJump.budget) &&
            isExact(nextJump.prize),
          bounds: [number(nextJump.prize.lower), number(nextJump.prize.upper)],
          budgetBounds: [nextJump.budget.lower, nextJump.budget.upper].map((end) =>
            number(end, 'cost'),
          ),
        },
      };
    }),
    requirements: system.requirements.flatMap((_, index) => {
      const verdict = findings.verdicts[index];
      if (!verdict) return [];
      const margin = verdict.status === 'holds' ? findings.margins[index] : undefined;
      const failure = verdict.status === 'failed' ? verdict : undefined;
      return {
        requirement: wording.requirement(index),
        status: verdict.status,
        attacker:
          verdict.status === 'holds' || verdict.attacker === undefined
            ? undefined
            : system.attackers[verdict.attacker].name,
        attack: failure && attackToJson(failure.attack),
        mendedBy: typeof failure?.mend === 'number' ? system.edges[failure.mend].name : undefined,
        mendedByBuying: Array.isArray(failure?.purchase)
          ? controlNames(failure.purchase)
          : failure?.purchase === 'none'
            ? null
            : undefined,
        breaksAt: margin && budgetToJson(margin.leastBudget),
        nearest: margin && nearestToJson(margin),
      };
    }),
    controls: system.controls.flatMap(({ name }, index) => {
      const saving = wording.saving(index);
      const after = findings.lossWithControl[index];
      if (!saving || !after || !largestToday) return [];
      const single = difference(largestToday, isYearly ? after.largest : after);
      return {
        name,
        saves: number(single.lower),
        ...bounded(single),
        savesYearly: isYearly ? number(saving.lower) : undefined,
        savesYearlyBounds: looseBounds(saving),
      };
    }),
    frontier: findings.frontier?.steps.map(stepToJson),
    worthwhile: worthwhile && stepToJson(worthwhile),
    frontierExact: findings.frontier?.isExact,
    sensitivity: withSensitivity
      ? rankedRanges(wording).map(({ owner, of, loss, largest }) => ({
          name: owner.name,
          of,
          prize: number(largest.upper),
          ...bounded(largest),
          yearly: isYearly ? number(loss.upper) : undefined,
          yearlyBounds: looseBounds(loss),
        }))
      : undefined,
  };
}

/** JSON that is safe to print: it also escapes the control characters that JSON itself allows. */
export function stringify(value: object): string {
  const escape = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `${JSON.stringify(value, undefined, 2).replace(/[\u007f-\u009f\u202a-\u202e\u2066-\u2069]/g, escape)}\n`;
}
