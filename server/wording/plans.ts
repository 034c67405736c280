// What a control does, and what follows from a plan, in words.
import { quote } from '../../grammar/mistake';
import { isExact, type Bounds } from '../analysis/findings';
import { spentOn } from '../model/edits';
import { fractionToSource } from '../model/quantity';
import { uncertaintiesOf, type Uncertainty } from '../model/ranges';
import type { Control } from '../model/system';
import type { Wording } from './wording';
import { difference, changeByRange } from '../analysis/savings';
import { type ReducibleLoss, statusOf, minimisesPrice } from '../analysis/plan';
import { someNames } from './lists';
import { indexesOf } from '../model/selection';

/** "adds 8 on desk and cuts 60% on db" */
export function effectsOf(wording: Wording, { raises, cuts }: Control): string {
  const { edges, layers } = wording.system;
  const effects = [
    ...raises.map(
      ({ edge, adds }) => `adds ${wording.figure(adds, 'cost')} on ${edges[edge].name}`,
    ),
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
  const { attacks, unmet, higherBudgetLoss, wasCut } = plan.outcome;
  const losses = attacks.map((attack, attacker) => ({
    name: `${system.attackers[attacker].name} takes ${wording.figure(attack)}`,
  }));
  // Time ran out before any purchase was found, so there is no plan to speak of.
  if (statusOf(plan) === 'undecided') return [];
  const isFutile = statusOf(plan) === 'impossible';
  const headings = wasCut
    ? { futile: 'Not shown to hold with everything bought', planned: 'Not shown to hold under it' }
    : { futile: 'Unmet with everything bought', planned: 'It leaves unmet' };
  return [
    attacks.length > 1 && !isFutile && `Then ${someNames(losses)}.`,
    unmet.length > 0 &&
      `${isFutile ? headings.futile : headings.planned}: ${unmet.map((own) => wording.requirement(own)).join('; ')}.`,
    unmet.length === 0 &&
      system.requirements.length > 0 &&
      !minimisesPrice(plan) &&
      'Every requirement then holds.',
    higherBudgetLoss &&
      `With 10% more effort, ${quote(system.attackers[higherBudgetLoss.attacker].name)} would take ${wording.amount(higherBudgetLoss.prize)} in spite of it.`,
  ].filter((sentence) => typeof sentence === 'string');
}

export function nextJumpOf(wording: Wording, index: number): string | undefined {
  const plan = wording.findings.plans[index];
  const jump = plan?.nextJump;
  if (jump === undefined || !plan) return undefined;
  if (jump === null)
    return `No rise in an attacker's budget takes ${wording.lossTo(wording.system.defenses[index].attackers)} above ${wording.amount(plan.upper)}.`;
  const { name, budget } = wording.system.attackers[jump.attacker];
  if (!jump.isNearest || !isExact(plan) || !isExact(jump.budget) || !isExact(jump.prize))
    return `Not proven to be the next jump: ${quote(name)} takes at least ${wording.amount(jump.prize.lower)} if its budget rises from ${wording.figure(budget, 'cost')} to ${wording.amount(jump.budget.upper, 'cost')}.`;
  return `The loss next jumps, to ${wording.amount(jump.prize)}, if the budget of ${quote(name)} rises from ${wording.figure(budget, 'cost')} to ${wording.amount(jump.budget, 'cost')}.`;
}

export function nextStepOf(wording: Wording, index: number): string | undefined {
  const plan = wording.findings.plans[index];
  if (plan?.nextStep === undefined) return undefined;
  if (plan.nextStep === null)
    return noFurther(
      wording,
      wording.lossTo(wording.system.defenses[index].attackers),
      plan.reducibleLosses,
    );
  const { chosen, loss, isProven } = plan.nextStep;
  const spentFor = (controls: number[]): number =>
    spentOn({ seals: [], controls: controls.map((own) => wording.system.controls[own]) });
  const more = wording.figure(spentFor(chosen) - spentFor(indexesOf(plan)), 'price');
  const step = isProven ? 'The next step up' : 'A step up, not proven to be the next,';
  const saving = `${isProven ? '' : 'at least '}${wording.amount(plan.upper - loss)}`;
  return `${step} costs ${wording.amount(spentFor(chosen), 'price')}, which is ${more} more, and saves ${saving} more: ${someNames(chosen.map((own) => wording.system.controls[own]))}.`;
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
  /** The loss if it turns out at its best end, and how much less that is than now. */
  loss: Bounds;
  saving: Bounds;
}

/** The ranges that have been tried, least loss first. */
export function rankedRanges({ system, findings }: Wording): RankedRange[] {
  if (findings.lossWithRange.length === 0) return [];
  return uncertaintiesOf(system)
    .flatMap((range, index) => {
      const change = changeByRange({ system, findings }, index);
      if (!change) return [];
      return { ...range, loss: change.after, saving: difference(change.before, change.after) };
    })
    .sort((a, b) => a.loss.upper - b.loss.upper || a.loss.lower - b.loss.lower);
}

export function titleOfRange({ of, owner }: Uncertainty): string {
  return of === 'estimate' ? `estimate ${owner.name}` : `${of} of ${owner.name}`;
}

export function frontierDoubt({ findings: { frontier } }: Wording): string | undefined {
  if (!frontier || frontier.isExact) return undefined;
  return 'Not proven: each plan leaves at most the loss given, and better ones may be missing.';
}
