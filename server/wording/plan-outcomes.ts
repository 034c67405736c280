// What follows from a plan, in words.
import { quote } from '../../grammar/phrasing';
import { isExact, type Bounds } from '../analysis/findings';
import type { Defense } from '../model/system';
import type { Wording } from './wording';
import { largestLossUnder } from '../analysis/losses/savings';
import { isFeasible, minimisesPrice, type Outcome } from '../analysis/plan';
import { someNames } from './lists';
import { capitalized } from './plain-language';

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
