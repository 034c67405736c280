// Decides requirements. Bounds that straddle the limit never pass.
import type { Attack, Clock } from '../solver/answer';
import { leastBudget } from '../solver/curve';
import { bestPlan } from '../solver/defense/plan';
import { bestEdge } from '../solver/tree/methods';
import { canTake } from '../solver/tree/search';
import { routeTo } from '../solver/tree/tree';
import type { Margin, Mend, Verdict } from './findings';
import type { Problem } from './problem';
import { sealOptions, withHeldLayers, type View } from './view';

type Requirement = Problem['requirements'][number];

/** An attacker whom a requirement speaks of, with the best attack known. */
export interface Suspect {
  index: number;
  view: View;
  attack: Attack;
}

export function decide(
  problem: Problem,
  requirement: Requirement,
  suspects: Suspect[],
  clock: Clock,
): Verdict {
  if (suspects.length === 0) return { status: 'undecided', attacker: undefined };
  return requirement.kind === 'safe'
    ? decideSafety(requirement.layer, suspects)
    : decideLimit(problem, requirement.limit, suspects, clock);
}

function decideSafety(target: number, suspects: Suspect[]): Verdict {
  const breakers = suspects
    .map((suspect) => ({ ...suspect, attack: routeAttack(suspect.view, target) }))
    .filter(({ view, attack }) => attack.cost <= view.budget);
  if (breakers.length === 0) return { status: 'holds' };
  const [{ index, attack }] = breakers;
  const mend = attack.layers.findLast((layer) =>
    breakers.every(({ view }) => view.candidates.sealable[layer]),
  );
  return { status: 'failed', attacker: index, attack, mend: mend ?? 'none' };
}

function decideLimit(problem: Problem, limit: number, suspects: Suspect[], clock: Clock): Verdict {
  const doubtful = suspects
    .map((suspect) => {
      const { view, attack } = suspect;
      if (attack.lower > limit || attack.upper <= limit) return suspect;
      const closer = withHeldLayers(view, canTake(view.tree, view.budget, limit + 1, clock));
      const better = closer.lower > attack.lower ? closer : attack;
      return { ...suspect, attack: { ...better, upper: Math.min(attack.upper, closer.upper) } };
    })
    .filter(({ attack }) => attack.upper > limit)
    .sort((a, b) => b.attack.lower - a.attack.lower);
  if (doubtful.length === 0) return { status: 'holds' };
  const [{ index, attack }] = doubtful;
  if (attack.lower <= limit) {
    return {
      status: 'undecided',
      attacker: index,
      prize: { lower: attack.lower, upper: attack.upper },
    };
  }
  return {
    status: 'failed',
    attacker: index,
    attack,
    mend: mendOf(problem, limit, doubtful, clock),
  };
}

/** The paper's decision problem (Definition 2.6), against all who break the limit at once. */
function mendOf(problem: Problem, limit: number, breakers: Suspect[], clock: Clock): Mend {
  const [{ view, attack }] = breakers;
  if (breakers.length === 1) {
    const seal = bestEdge(view, view.candidates, attack, { name: 'auto' }, clock);
    if (!seal || seal.lower > limit) return 'none';
    return seal.upper <= limit ? seal.layer : 'unknown';
  }
  const options = sealOptions(problem);
  const plan = bestPlan(
    breakers.map((breaker) => breaker.view),
    options,
    1,
    clock,
  );
  if (plan.lower > limit) return 'none';
  return plan.upper <= limit && plan.chosen.length > 0 ? options[plan.chosen[0]].layer : 'unknown';
}

export function marginOf(
  requirement: Requirement,
  viewOf: (attacker: number) => View,
  holds: boolean,
  clock: Clock,
): Margin | undefined {
  const margins = requirement.attackers.map((attacker): Margin => {
    const view = viewOf(attacker);
    if (requirement.kind === 'prize') {
      const { lower, upper } = leastBudget(view.tree, requirement.limit + 1, clock);
      return {
        attacker,
        budget: { lower: holds ? Math.max(lower, view.budget + 1) : lower, upper },
      };
    }
    const { cost } = routeAttack(view, requirement.layer);
    return { attacker, budget: { lower: cost, upper: cost } };
  });
  if (margins.length === 0) return undefined;
  const lower = margins.reduce((least, { budget }) => Math.min(least, budget.lower), Infinity);
  // Of those who need the same, the one with the largest budget is nearest to it.
  const isNearer = (a: Margin, b: Margin): boolean =>
    a.budget.upper === b.budget.upper
      ? viewOf(a.attacker).budget > viewOf(b.attacker).budget
      : a.budget.upper < b.budget.upper;
  const { attacker, budget } = margins.reduce((nearest, margin) =>
    isNearer(margin, nearest) ? margin : nearest,
  );
  return { attacker, budget: { lower, upper: budget.upper } };
}

function routeAttack({ tree }: View, target: number): Attack {
  const layers = routeTo(tree, target);
  const total = (amounts: Float64Array): number =>
    layers.reduce((sum, layer) => sum + amounts[layer], 0);
  const prize = total(tree.prize);
  return {
    layers: Int32Array.from(layers),
    cost: total(tree.cost),
    lower: prize,
    upper: prize,
  };
}
