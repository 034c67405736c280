// What more money would do, in words.
import { quote } from '../../grammar/phrasing';
import type { ReducibleLoss } from '../analysis/plan';
import { priceOf } from '../model/purchases';
import { indexesOf } from '../model/selection';
import { hasTerms } from '../model/system';
import { someNames } from './lists';
import type { Wording } from './wording';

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
    priceOf(controls.map((own) => wording.system.controls[own]));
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

export function frontierDoubt({
  findings: { frontier },
}: {
  findings: Pick<Wording['findings'], 'frontier'>;
}): string | undefined {
  if (!frontier || frontier.isExact) return undefined;
  return 'Not proven: each plan leaves at most the loss given, and better ones may be missing.';
}
