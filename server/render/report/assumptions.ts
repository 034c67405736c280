// What every figure of the report takes for granted.
import { hasAims } from '../../model/system';
import type { Chapter } from '../chapter';
import type { Markup } from '../drawing/markup';
import { ROUNDING_NOTE } from '../objective';
import { list, section } from './blocks';

const OF_ATTACKS = [
  'Attackers move only along the ways in that the model names.',
  'Losses add up: losing two layers costs the sum of both.',
  'An attacker who makes the effort gets in for certain, and is never detected.',
  'Attackers know the whole system, and spend their effort in the most harmful way.',
  'Efforts and losses are estimates. Where one is a range, the figures use its worse end.',
];

const OF_NEEDS =
  'A way in that needs other layers can be used only once the attacker holds them all. The effort for a layer is made once, however many ways need it.';

const OF_AIMS =
  'An attacker may pass through any layer, but only the layers that it wants count as lost.';

const OF_RATES = [
  'The yearly loss is an upper limit given the rates: every attempt takes the most that its effort allows. The rates are estimates too.',
  "For the yearly loss alone, an attempt's effort lies anywhere in its attacker's range, with equal chance.",
  'Attempts are independent of each other, and prices are for one year.',
  ROUNDING_NOTE,
];

const OF_BOUNDS =
  'A result given as two numbers was not proven exactly; the true value lies between them.';

export function assumptionsOf({ wording, objective }: Chapter): Markup | undefined {
  return section(
    'Assumptions',
    list([
      ...OF_ATTACKS,
      ...(wording.system.hasNeeds ? [OF_NEEDS] : []),
      ...(wording.system.attackers.some(hasAims) ? [OF_AIMS] : []),
      ...(objective.isYearly ? OF_RATES : []),
      OF_BOUNDS,
    ]),
  );
}
