// What a control does, and what follows from a plan, in words.
import { quote } from '../../grammar/mistake';
import { isExact, type Bounds } from '../analysis/findings';
import { spentOn } from '../model/editing/edits';
import { fractionToSource } from '../model/quantity';
import { uncertaintiesOf, type Uncertainty } from '../model/ranges';
import { hasTerms, type Control, type Defense } from '../model/system';
import type { Wording } from './wording';
import { difference, changeByRange, largestLossUnder } from '../analysis/losses/savings';
import { type Outcome, type ReducibleLoss, isFeasible, minimisesPrice } from '../analysis/plan';
import { someNames } from './lists';
import { capitalized } from './plain-language';
import { indexesOf } from '../model/selection';

/** "adds 8 on desk and cuts 60% on db" */
export function effectsOf(wording: Wording, { raises, cuts }: Control): string {
  const { edges, layers } = wording.system;
  const effects = [
    ...raises.map(({ edge, adds, bestCaseAdds }) => {
      const ends = [...new Set([adds, bestCaseAdds])].map((end) => wording.figure(end, 'cost'));
      return `adds ${ends.join('..')} on ${edges[edge].name}`;
    }),
    ...cuts.map(
      ({ layer, percent }) => `cuts ${fractionToSource(percent)}% on ${layers[layer].name}`,
    ),
  ];
  return someNames(effects.map((name) => ({ name })));
}

/** What each attacker still takes, which requirements stay unmet, and how little would undo it. */
export function outcomeOf(wording: Wording, index: number): string[] {
  const { system, findings } = wording;
  const plan = findings.plans[index];
  if (!plan?.outcome || system.attackers.length === 0) return [];
  if (plan.obstacle?.reason === 'requirements')
    return unmetAtBest(wording, system.defenses[index], plan.outcome);
  if (!isFeasible(plan)) return [];
  const { attacks, yearly, unmet, higherBudgetLoss, wasCut } = plan.outcome;
  const whoTakes = (losses: Bounds[]): string =>
    someNames(
      losses.map((loss, attacker) => ({
        name: `${system.attackers[attacker].name} takes ${wording.figure(loss)}`,
      })),
    );
  const atOnce = wording.isYearly ? ' in one attempt' : '';
  return [
    yearly && yearly.length > 1 && `Then in an average year ${whoTakes(yearly)}.`,
    (wording.isYearly || attacks.length > 1) && `Then${atOnce} ${whoTakes(attacks)}.`,
    unmet.length > 0 &&
      `${wasCut ? 'Not shown to hold under it' : 'It leaves unmet'}: ${listed(wording, unmet)}.`,
    unmet.length === 0 &&
      system.requirements.length > 0 &&
      !minimisesPrice(plan) &&
      'Every requirement then holds.',
    higherBudgetLoss &&
      `With 10% more effort, ${quote(system.attackers[higherBudgetLoss.attacker].name)} would take ${wording.amount(higherBudgetLoss.prize)}${atOnce} in spite of it.`,
  ].filter((sentence) => typeof sentence === 'string');
}

function listed(wording: Wording, requirements: number[]): string {
  return requirements.map((own) => wording.requirement(own)).join('; ');
}

/** What fails even with all that a plan may choose from, whether or not it can all be in place at once. */
function unmetAtBest(wording: Wording, defense: Defense, { unmet, wasCut }: Outcome): string[] {
  const hasExclusions = wording.system.controls.some(({ excludes }) => excludes.length > 0);
  if (unmet.length === 0)
    return hasExclusions ? ['It would take controls that exclude each other.'] : [];
  const isRestricted = hasExclusions || defense.excluded.length > 0;
  const purchase = isRestricted ? 'with all that it may choose from' : 'with everything bought';
  const condition = {
    edges: 'with every edge sealed that can be',
    given: 'under it',
    spend: purchase,
    requirements: purchase,
  }[defense.kind];
  return [`${wasCut ? 'Not shown to hold' : 'Unmet'} ${condition}: ${listed(wording, unmet)}.`];
}

export function nextJumpOf(wording: Wording, index: number): string | undefined {
  const [defense, plan] = [wording.system.defenses[index], wording.findings.plans[index]];
  const jump = plan?.nextJump;
  if (jump === undefined || !plan) return undefined;
  const left = largestLossUnder(wording, index);
  const singleLoss = wording.singleLossTo(defense.attackers);
  if (jump === null)
    return `No rise in an attacker's budget takes ${singleLoss} above ${wording.amount(left.upper)}.`;
  const { name, budget } = wording.system.attackers[jump.attacker];
  if (!jump.isNearest || !isExact(left) || !isExact(jump.budget) || !isExact(jump.prize))
    return `Not proven to be the next jump: ${quote(name)} takes at least ${wording.amount(jump.prize.lower)} if its budget rises from ${wording.figure(budget, 'cost')} to ${wording.amount(jump.budget.upper, 'cost')}.`;
  return `${wording.isYearly ? capitalized(singleLoss) : 'The loss'} next jumps, to ${wording.amount(jump.prize)}, if the budget of ${quote(name)} rises from ${wording.figure(budget, 'cost')} to ${wording.amount(jump.budget, 'cost')}.`;
}

/** Without rates, a plan does nothing about an attacker who takes less than another. */
export function whoCounts({ isYearly, system }: Wording, index: number): string | undefined {
  return !isYearly && system.defenses[index].attackers.length > 1
    ? "Only the strongest attacker counts here. Give each a 'rate' to plan by the yearly loss to all of them."
    : undefined;
}

export function nextStepOf(wording: Wording, index: number): string | undefined {
  const plan = wording.findings.plans[index];
  if (plan?.nextStep === undefined) return undefined;
  const defense = wording.system.defenses[index];
  if (plan.nextStep === null)
    return noFurther(
      wording,
      wording.lossTo(defense.attackers) + (hasTerms(defense) ? ' on these terms' : ''),
      plan.reducibleLosses,
    );
  const { chosen, loss, isProven } = plan.nextStep;
  const spentFor = (controls: number[]): number =>
    spentOn({ seals: [], controls: controls.map((own) => wording.system.controls[own]) });
  const more = wording.figure(spentFor(chosen) - spentFor(indexesOf(plan)), 'price');
  const step = isProven ? 'The next step up' : 'A step up, not proven to be the next,';
  const saving = isProven
    ? wording.amount(plan.upper - loss)
    : `at least ${wording.withLabel(wording.floor(plan.upper - loss))}`;
  return `${step} costs ${wording.amount(spentFor(chosen), 'price')}, which is ${more} more, and saves ${saving} more${wording.period}: ${someNames(chosen.map((own) => wording.system.controls[own]))}.`;
}

/** Said under the last step of a frontier that is proven, where one attacker's loss may hide another's. */
export function frontierEnd(wording: Wording): string | undefined {
  const { system, findings } = wording;
  return findings.frontier?.isExact && system.attackers.length > 1
    ? noFurther(wording, `${wording.lossTo()} past the last sum`, findings.frontier.reducibleLosses)
    : undefined;
}

function noFurther(wording: Wording, loss: string, reducibleLosses: ReducibleLoss[] = []): string {
  const limit = `More money would not lower ${loss}.`;
  if (reducibleLosses.length === 0) return limit;
  const falls = reducibleLosses.map(({ attacker, withSome, withAll }) => ({
    name: `${quote(wording.system.attackers[attacker].name)} from ${wording.figure(withSome)} to ${wording.amount(withAll)}`,
  }));
  return `${limit} It could still lower the loss to ${someNames(falls)}.`;
}

export interface RankedRange extends Uncertainty {
  /** Its place among the system's ranges. */
  index: number;
  /** The loss if it turns out at its best end, and how much less that is than now. */
  loss: Bounds;
  saving: Bounds;
  /** The largest single loss then, whatever the objective. */
  largest: Bounds;
}

/** The ranges that have been tried, least loss first. */
export function rankedRanges({ system, findings }: Wording): RankedRange[] {
  if (findings.lossWithRange.length === 0) return [];
  return uncertaintiesOf(system)
    .flatMap((range, index) => {
      const change = changeByRange({ system, findings }, index);
      const largest = findings.lossWithRange[index]?.largest;
      if (!change || !largest) return [];
      return {
        ...range,
        index,
        largest,
        loss: change.after,
        saving: difference(change.before, change.after),
      };
    })
    .sort((a, b) => a.loss.upper - b.loss.upper || a.loss.lower - b.loss.lower);
}

export function titleOfRange({ of, owner }: Uncertainty): string {
  return of === 'estimate' ? `estimate ${owner.name}` : `${nounFor(of)} of ${owner.name}`;
}

export function nounFor(of: Uncertainty['of']): string {
  return of === 'adds' ? 'effect' : of;
}

export function frontierDoubt({
  findings: { frontier },
}: {
  findings: Pick<Wording['findings'], 'frontier'>;
}): string | undefined {
  if (!frontier || frontier.isExact) return undefined;
  return 'Not proven: each plan leaves at most the loss given, and better ones may be missing.';
}
