// The searches for plans, by each objective. They choose among a plan problem's options.
import { isExact, type Bounds, type Clock } from '../../solver/answer';
import {
  cheapestFeasiblePlan,
  cheapestTie,
  TIE_ALLOWANCE,
  type CheapestFeasiblePlan,
  type CheapestTie,
} from '../../solver/defense/cheapest';
import { frontierOf } from '../../solver/defense/frontier';
import { defended, type InterdictionProblem } from '../../solver/defense/option';
import { bestPlan, type Plan as SolverPlan } from '../../solver/defense/plan';
import { findAttackAgain } from '../../solver/solver';
import {
  bestYearlyPlan,
  cheapestImprovement,
  yearlyFrontier,
  type BoundedYearlyPlan,
} from '../../solver/yearly/plans';
import type { YearlyPlan, YearlyProblem } from '../../solver/yearly/problem';
import type { AnalysisContext } from '../context';
import type { Frontier } from '../findings';
import { largestOf, objectiveOf } from '../losses/objective';
import type { Plan } from '../plan';
import { toBounds } from '../losses/yearly-loss';
import { ratedThreatOf } from './yearly';

/** `isCheapest` is absent where the search did not look into ties. */
export type FoundPlan = SolverPlan & Pick<Plan, 'isCheapest' | 'searchedLosses'>;

export interface Planner {
  /** `first` is a plan within the money that meets the demands, where there are any. */
  best(
    money: number,
    first: number[] | undefined,
    clock: Clock,
    onProgress: (plan: FoundPlan) => void,
  ): FoundPlan;
  /** For a best plan whose ties were left open. Undefined if `best` has looked into them. */
  cheapestTie(chosen: number[], loss: number, clock: Clock): CheapestTie | undefined;
  /** The cheapest plan that meets the demands, and of those the one that leaves least. */
  cheapestFeasible(clock: Clock): CheapestFeasiblePlan & Pick<Plan, 'searchedLosses'>;
  /** The cheapest plan that leaves less. Null if none does, and undefined if that is not known. */
  nextStep(chosen: number[], loss: number, clock: Clock): Plan['nextStep'];
  frontier(clock: Clock): Frontier;
}

/** The interdiction problem has a threat for each of these attackers. */
export function plannerFor(
  context: AnalysisContext,
  attackers: readonly number[],
  interdiction: InterdictionProblem,
): Planner {
  return objectiveOf(context.problem) === 'yearly'
    ? yearlyPlanner(context, attackers, interdiction)
    : largestLossPlanner(interdiction);
}

function largestLossPlanner(interdiction: InterdictionProblem): Planner {
  return {
    best: (money, first, clock, onProgress) =>
      bestPlan(interdiction, money, clock, onProgress, first),
    cheapestTie: (chosen, loss, clock) => cheapestTie(interdiction, chosen, loss, clock),
    cheapestFeasible: (clock) => cheapestFeasiblePlan(interdiction, Infinity, clock),

    nextStep(_, loss, clock) {
      if (loss === 0) return null;
      const step = cheapestFeasiblePlan(interdiction, loss - 1, clock, TIE_ALLOWANCE);
      if (!step.possible) return step.possible === false ? null : undefined;
      return {
        chosen: step.chosen,
        loss: step.upper,
        isProven: isExact(step) && isExact(step.spent),
      };
    },

    frontier(clock) {
      const found = frontierOf(interdiction, clock);
      return { ...found, steps: found.steps.map((step) => ({ ...step, largestLoss: step.loss })) };
    },
  };
}

function yearlyPlanner(
  { problem, attackHistories }: AnalysisContext,
  attackers: readonly number[],
  interdiction: InterdictionProblem,
): Planner {
  const { threats, options, demands } = interdiction;
  const yearly: YearlyProblem = {
    attackers: attackers.map((attacker, place) => ({
      ...ratedThreatOf(problem, attacker, threats[place]),
      history: (attackHistories[attacker] ??= []),
    })),
    options,
    demands,
  };
  const toNumber = (loss: bigint): number => toBounds(problem, { lower: loss, upper: loss }).upper;
  const toFound = ({
    chosen,
    loss,
    lossTo,
    leastLoss,
    isProven,
  }: BoundedYearlyPlan): FoundPlan => ({
    chosen,
    ...toBounds(problem, { lower: leastLoss, upper: loss }),
    isMinimal: isProven || chosen.length === 0,
    isCheapest: isProven,
    searchedLosses: new Map(
      attackers.map((attacker, place) => [attacker, lossTo?.get(yearly.attackers[place].threat)]),
    ),
  });
  const largestLossUnder = (chosen: number[], clock: Clock): Bounds => {
    const bought = chosen.map((option) => options[option]);
    return largestOf(threats.map((threat) => findAttackAgain(defended(threat, bought), clock)));
  };

  return {
    best(money, first, clock, onProgress) {
      const report = (plan: BoundedYearlyPlan): void => onProgress(toFound(plan));
      return toFound(bestYearlyPlan(yearly, money, first ?? [], clock, report));
    },
    cheapestTie: () => undefined,

    cheapestFeasible(clock) {
      const cheapest = cheapestFeasiblePlan({ threats: [], options, demands }, Infinity, clock);
      if (!cheapest.possible) return cheapest;
      const best = bestYearlyPlan(yearly, cheapest.spent.upper, cheapest.chosen, clock);
      const spent = { lower: cheapest.spent.lower, upper: best.spent };
      // Where the price is proven least, a plan of that price has nothing to spare.
      return { ...toFound(best), isMinimal: isExact(spent), possible: true, spent };
    },

    nextStep(chosen, _, clock) {
      const { plan, isProven } = cheapestImprovement(yearly, chosen, clock);
      if (!plan) return isProven ? null : undefined;
      return { chosen: plan.chosen, loss: toNumber(plan.loss), isProven };
    },

    frontier(clock) {
      // Each step's largest loss is solved as it is found, since no time is left afterwards.
      const known = new Map<YearlyPlan, Bounds>();
      const { steps, relativeGap } = yearlyFrontier(yearly, clock, (step) =>
        known.set(step, largestLossUnder(step.chosen, clock)),
      );
      const largest = steps.map((step) => known.get(step) ?? largestLossUnder(step.chosen, clock));
      const isProven = relativeGap === 0 && largest.every(isExact);
      return {
        steps: steps.map(({ chosen, spent, loss }, step) => ({
          chosen,
          spent,
          loss: toNumber(loss),
          largestLoss: largest[step].upper,
        })),
        isExact: isProven,
        relativeGap: isProven ? undefined : relativeGap,
      };
    },
  };
}
