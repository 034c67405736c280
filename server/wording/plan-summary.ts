// What a plan does, and what is not proven about it, in words.
import { purchasesOf, spentOn } from '../model/purchases';
import { hasTerms, type Defense } from '../model/system';
import { isExact, type Bounds } from '../analysis/findings';
import { changeByPlan } from '../analysis/losses/savings';
import { type Plan, isFeasible, leastPriceOf, minimisesPrice } from '../analysis/plan';
import { sizeOf } from '../model/selection';
import { someNames, MOST_NAMED } from './lists';
import { whyNoPlan } from './obstacles';
import type { Figures } from './figures';

export function describePlan(
  figures: Figures,
  index: number,
  mostNamed = MOST_NAMED,
): string | undefined {
  const defense = figures.system.defenses[index];
  const plan = figures.findings.plans[index];
  const before = changeByPlan(figures, index)?.before;
  if (!plan || !before) return undefined;
  if (defense.attackers.length === 0) return 'There is no attacker to defend against.';
  const purchases = purchasesOf(figures.system, plan);
  if (!isFeasible(plan)) return whyNoPlan(figures, defense, plan).explanation;
  if (minimisesPrice(plan) && sizeOf(plan) === 0)
    return 'Every requirement holds with nothing bought.';
  if (defense.kind === 'given' && sizeOf(plan) === 0) return 'All that it names is bought already.';
  const doubt = doubtAboutLoss(figures, defense, plan);
  if (sizeOf(plan) === 0) {
    return `Nothing ${withinLimit(defense)} ${isExact(plan) ? 'lowers' : 'was found to lower'} ${figures.lossTo(defense.attackers)}${figures.system.attackers.length > 1 ? ', which is' : ' of'} ${figures.amount(before)}.${doubt}`;
  }
  const action =
    defense.kind === 'edges'
      ? `Seal ${someNames(purchases.seals, mostNamed)}`
      : `Buy ${someNames(purchases.controls, mostNamed)} for ${figures.amount(spentOn(purchases), 'price')}`;
  const outcome = describeChange(figures, before, plan, defense.attackers);
  // The user's own plan is not compared with any other.
  if (defense.kind === 'given') return `${action}: ${outcome}.`;
  const surplus = plan.isMinimal
    ? ''
    : ' Time ran out before each part of it was shown to be needed.';
  const met = minimisesPrice(plan) ? ' Every requirement then holds.' : '';
  return `${action}: ${outcome}.${met}${minimisesPrice(plan) && !plan.isCheapest ? '' : doubt}${surplus}${doubtAboutPrice(figures, defense, plan)}`;
}

function withinLimit(defense: Defense): string {
  return `within the limit${hasTerms(defense) ? ' and on these terms' : ''}`;
}

function doubtAboutLoss(figures: Figures, defense: Defense, plan: Plan): string {
  if (isExact(plan)) return '';
  const rivals = minimisesPrice(plan)
    ? `that meets them as cheaply${hasTerms(defense) ? ' on these terms' : ''}`
    : withinLimit(defense);
  return ` Not proven best: no plan ${rivals} leaves less than ${figures.floor(plan.lower)}.`;
}

function describeChange(
  figures: Figures,
  before: Bounds,
  after: Bounds,
  attackers: number[],
): string {
  const loss = figures.isYearly ? figures.lossTo(attackers) : 'the loss';
  if (!isExact(before) || !isExact(after))
    return `${loss} is then at most ${figures.withLabel(figures.ceiling(after.upper))}, against ${figures.figure(before)} now`;
  return after.upper < before.lower
    ? `${loss} falls from ${figures.figure(before)} to ${figures.amount(after)}`
    : `${figures.lossTo(attackers)} stays at ${figures.amount(after)}`;
}

function doubtAboutPrice(figures: Figures, { kind }: Defense, plan: Plan): string {
  if (plan.isCheapest !== false) return '';
  const price = leastPriceOf(plan);
  if (price)
    return ` Not proven cheapest: it takes at least ${figures.amount(price.lower, 'price')}.`;
  if (!isExact(plan)) return '';
  return kind === 'edges' ? ' Fewer edges may do as well.' : ' A cheaper plan may do as well.';
}
