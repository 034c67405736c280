// The panel's headlines, before and after a what-if: the yearly loss, what the attacker on show
// takes, and who takes more.
import { isExact, strongestAttacker, type Bounds } from '../../analysis/findings';
import { toNumber } from '../../model/quantity';
import { ShownObjective } from '../../render/objective';
import { NO_ATTACKER } from '../../wording/attacks';
import type { PlainLanguage } from '../../wording/plain-language';
import type { Wording } from '../../wording/wording';
import type { Situation } from './situation';

export interface Headline {
  title: string;
  before?: string;
  now: string;
  trend: number;
}

/** One attacker's part of the yearly loss. */
export interface Share {
  attacker: string;
  title: string;
  percent: string;
  amount: string;
}

const MOST_SHARES = 6;

export interface Loss {
  /** To all attackers. Only where the system has rates. */
  yearly?: Headline;
  /** The largest first. Only where several attackers have rates. */
  shares?: Share[];
  /** Absent where nothing was solved. */
  headline?: Headline;
  remark: string;
  /** Another attacker, who takes most. */
  rival?: string;
}

export function lossOf(situation: Situation, plain: PlainLanguage): Loss {
  const { actual, supposed, attacker } = situation;
  const attack = supposed.findings.attackers.at(attacker)?.attack;
  if (!attack)
    return {
      remark: supposed.refusal() ?? NO_ATTACKER,
    };
  const objective = new ShownObjective(supposed, plain);
  const title = `Loss to ${plain.attacker(attacker)}${objective.inOneAttack}`;
  const yearly = objective.isYearly && objective.today();
  return {
    ...(yearly && { yearly: yearlyHeadlineOf(situation, plain, yearly) }),
    ...(yearly &&
      yearly.lower > 0 &&
      supposed.system.attackers.length > 1 && { shares: sharesOf(supposed, plain, yearly) }),
    headline: headlineOf(situation, title, actual.findings.attackers[attacker].attack, attack),
    ...remarkOn(situation, plain, attack),
  };
}

function yearlyHeadlineOf(situation: Situation, plain: PlainLanguage, now: Bounds): Headline {
  const [actual, supposed] = [situation.actual, situation.supposed].map(
    (wording) => new ShownObjective(wording, plain),
  );
  const filed = actual.today();
  const unrounded = headlineOf(situation, 'Yearly loss', filed, now);
  const before = unrounded.before && filed && actual.cell(filed);
  const roundingHidesChange = unrounded.trend !== 0 && before === supposed.cell(now);
  return roundingHidesChange
    ? { ...unrounded, now: situation.supposed.loss(now) }
    : { ...unrounded, before, now: supposed.approximately(now) };
}

function sharesOf(wording: Wording, plain: PlainLanguage, total: Bounds): Share[] {
  const objective = new ShownObjective(wording, plain);
  return wording.system.attackers
    .flatMap(({ name }, index) => {
      const own = objective.today([index]);
      return own ? { name, index, own } : [];
    })
    .sort((a, b) => b.own.lower - a.own.lower)
    .slice(0, MOST_SHARES)
    .map(({ name, index, own }) => ({
      attacker: name,
      title: plain.attacker(index),
      percent: percentOf(own, total),
      amount: objective.loss(own),
    }));
}

/** A share is least where the attacker takes least and the others most. */
function percentOf(own: Bounds, total: Bounds): string {
  const percent = (part: number, others: number): number =>
    part > 0 ? Math.round((100 * part) / (part + others)) : 0;
  const least = percent(own.lower, total.upper - own.upper);
  const most = percent(own.upper, total.lower - own.lower);
  if (most === 0 && own.upper > 0) return 'under 1%';
  return least === most ? `${most}%` : `${least} to ${most}%`;
}

function headlineOf(
  { actual, supposed }: Situation,
  title: string,
  filed: Bounds | undefined,
  now: Bounds,
): Headline {
  const before = supposed.system === actual.system ? undefined : filed;
  const inUnits = ({ system: { units } }: Wording, steps: number): number =>
    toNumber(steps, units.prize);
  const isLower = before && inUnits(supposed, now.upper) < inUnits(actual, before.lower);
  const isHigher = before && inUnits(supposed, now.lower) > inUnits(actual, before.upper);
  const isProven = isExact(now) && (!before || isExact(before));
  return {
    title: `${title}${isProven ? '' : ', not proven'}`,
    before: before && actual.figure(before),
    now: supposed.amount(now),
    trend: isLower ? -1 : isHigher ? 1 : 0,
  };
}

function remarkOn(
  { actual, supposed, attacker }: Situation,
  plain: PlainLanguage,
  attack: Bounds,
): Pick<Loss, 'remark' | 'rival'> {
  const { system, findings } = supposed;
  const strongest = strongestAttacker(findings);
  const most = findings.attackers[strongest].attack;
  if (most && most.lower > attack.lower) {
    const isNew = strongest !== strongestAttacker(actual.findings);
    const verb = most.lower > attack.upper ? 'takes most' : 'may take more';
    return {
      remark: `${isNew ? 'Now' : 'But'} ${plain.attacker(strongest)} ${verb}: ${supposed.amount(most)}.`,
      rival: system.attackers[strongest].name,
    };
  }
  const leads = findings.attackers.every(
    (other, index) => index === attacker || (other.attack?.upper ?? Infinity) <= attack.lower,
  );
  const bestCase = supposed.bestCase(attacker);
  const remarks = [
    `${isExact(attack) ? '' : 'At least '}${supposed.share(attack.lower)} of all at stake.`,
    system.attackers.length > 1 && leads && 'No attacker takes more.',
    bestCase && `Best case ${supposed.figure(bestCase)}.`,
  ];
  return { remark: remarks.filter(Boolean).join(' ') };
}
