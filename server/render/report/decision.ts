// The first page without rates: the loss today, the plan, what it leaves, and what more money would do.
import { isExact, strongestAttacker, type Bounds } from '../../analysis/findings';
import { NO_ATTACKER } from '../../wording/attacks';
import type { Chapter } from '../chapter';
import { markup, type Markup } from '../drawing/markup';
import { paragraph } from './blocks';
import { defersEffects, proposed, withoutPlan } from './proposal';
import { requirementsOf } from './requirements';
import { spendingOf } from './spending';
import { PAGE, SMALL_CHART } from './styles';
import { outlayTile, tile } from './tiles';

export function decisionOf(chapter: Chapter): Markup {
  const { wording, lead } = chapter;
  if (!chapter.attack) return markup`${paragraph(wording.refusal() ?? NO_ATTACKER)}`;
  const chartSize = { ...(defersEffects(chapter) && SMALL_CHART), width: PAGE.width };
  return markup`${tiles(chapter)}${today(chapter)}${lead ? proposed(chapter, lead) : withoutPlan(chapter)}${requirementsOf(chapter)}${spendingOf(chapter, chartSize)}`;
}

function tiles(chapter: Chapter): Markup {
  const { plain, objective, lead, subject } = chapter;
  const after = lead?.isPossible ? chapter.after(lead) : undefined;
  const lossTile = (
    style: string,
    when: string,
    attacker: number,
    loss?: Bounds,
  ): Markup | undefined =>
    loss &&
    tile(
      style,
      `Can be lost ${when}`,
      objective.amount(loss),
      `to ${plain.attacker(attacker)}${isExact(loss) ? '' : ' (not proven exactly)'}`,
    );
  return markup`<div class="tiles">${lossTile('today', 'today', chapter.attacker, objective.today(subject))}${
    lead &&
    after && [
      outlayTile(chapter, lead),
      lossTile('after', `with ${lead.name}`, after.attacker, objective.under(lead.plan, subject)),
    ]
  }</div>`;
}

function today(chapter: Chapter): Markup | undefined {
  const { wording, plain, attacker } = chapter;
  const { system, findings } = wording;
  const { attack } = chapter;
  const bestCase = wording.bestCase(attacker);
  const strongest = strongestAttacker(findings);
  const worst = findings.attackers[strongest].attack;
  if (!attack) return undefined;
  return paragraph(
    `With an effort of up to ${wording.amount(system.attackers[attacker].budget, 'cost')}, ${plain.attacker(attacker)} can take ${isExact(attack) ? '' : 'at least '}${wording.share(attack.lower)} of the ${wording.amount(system.totalPrize)} at stake.`,
    bestCase &&
      `That is with every estimate at its worse end; at the better ends it is ${plain.loss(bestCase)}.`,
    chapter.isNarrowed &&
      worst &&
      `The largest loss is to ${plain.attacker(strongest)}: ${plain.loss(worst)}.`,
  );
}
