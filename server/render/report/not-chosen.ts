// The controls that the leading plan leaves out: why, and what each is good for.
import { shownOf } from '../../../grammar/phrasing';
import { isExact, type Bounds, type Frontier } from '../../analysis/findings';
import { isFeasible, minimisedBy, minimisesPrice, type Plan } from '../../analysis/plan';
import { groupBy } from '../../model/group-by';
import { toCount, withUnitOf } from '../../model/quantity';
import { hasTerms, type Control, type System } from '../../model/system';
import type { Chapter, Proposal } from '../chapter';
import { markup, type Markup } from '../drawing/markup';
import { note, section, table } from './blocks';
import { describeExclusion, describeNeeds } from '../../wording/controls';
import { GIVEN_PLAN, leftBy, targetOf } from './plan-phrases';
import { indexesOf } from '../../model/selection';
import { capitalized } from '../../wording/plain-language';
import { plural, someNames } from '../../wording/lists';

const MOST_CONTROLS = 30;
const MOST_NAMED = 3;

/** A control that the leading plan leaves out, and the uses that were found for it. */
interface LeftOut {
  control: Control;
  saving?: Bounds;
  /** The requirements that the leading plan does not meet, and that it helps to. */
  mends: Mend[];
  /** Those that it meets if it is added to that plan, but is not known to meet on its own. */
  mendsIfAdded: number[];
  /** The best plan on the leading one's terms that includes it, if there was time to try. */
  best?: Plan;
  /** Another plan that buys it: the cheapest that meets every requirement, or else the cheapest. */
  buyer?: Proposal;
  /** A best plan that buys it: the next that costs more than the leading one, or else the dearest. */
  step?: Frontier['steps'][number];
}

interface Mend {
  requirement: number;
  /** What must be bought with it. */
  partners: Control[];
}

export function notChosenOf(chapter: Chapter): Markup | undefined {
  const { wording, plain, objective, lead } = chapter;
  if (!lead?.isPossible || lead.defense.kind === 'edges') return undefined;
  const left = leftOutBy(chapter, lead);
  const idle = left.filter(isIdle).map(({ control }) => control);
  const spendingOf = ({ step }: LeftOut): number => step?.spent ?? Number.MAX_VALUE;
  const useful = left
    .filter((own) => !isIdle(own))
    .sort(
      (a, b) =>
        mendCount(b) - mendCount(a) ||
        bestResultOf(a) - bestResultOf(b) ||
        spendingOf(a) - spendingOf(b),
    );
  const hasBest = left.some(({ best }) => best);
  const listed = useful.slice(0, shownOf(useful.length, MOST_CONTROLS));
  const rows = listed.map((own) => [
    plain.name(own.control),
    wording.figure(own.control.price, 'price'),
    hasBest ? figureOfBest(chapter, own.best) : figureOfSaving(chapter, own.saving),
    [...hindrancesTo(chapter, lead, own), ...usesOf(chapter, own)].join(' '),
  ]);
  const titleOfBest = ['Best plan ', `with it ${minimisesPrice(lead.plan) ? 'costs' : 'leaves'}`];
  const listing = table(
    [
      'Control',
      { amount: withUnitOf('Price', wording.system.units.price) },
      {
        amount: hasBest
          ? markup`${titleOfBest[0]}<br>${titleOfBest[1]}`
          : `Saves alone${objective.isYearly ? ', a year' : ''}`,
      },
      'Worth knowing',
    ],
    rows,
  );
  return section(
    `Controls that ${lead.name} does not buy`,
    listing && markup`<div class="left-out">${listing}</div>`,
    note(
      useful.length > rows.length && `Not listed: ${toCount(useful.length - rows.length)} more.`,
      rows.length > 0 && reasonAgainst(chapter, lead),
      hasBest && termsOfBest(chapter, lead),
      !hasBest &&
        rows.length > 0 &&
        wording.system.attackers.length > 1 &&
        `The figures are of the ${objective.name}.`,
      !hasBest &&
        listed.some(({ control }) => control.needs.length > 0) &&
        'What a control saves alone includes what it needs.',
      listed.some(({ step, buyer }) => step && !buyer) &&
        'A best plan for a larger sum may drop a control again.',
      idle.length > 0 && idleNote(chapter, idle),
    ),
  );
}

function mendCount({ mends, mendsIfAdded }: LeftOut): number {
  return mends.length + mendsIfAdded.length;
}

/** What the best plan that was found with it leaves, or costs. */
function bestResultOf({ best }: LeftOut): number {
  return best && isFeasible(best) ? minimisedBy(best).upper : Number.MAX_VALUE;
}

function figureOfSaving({ objective }: Chapter, saving: Bounds | undefined): string {
  if (!saving) return '';
  return saving.upper === 0 ? 'nothing' : objective.cell(saving);
}

function figureOfBest({ wording, objective }: Chapter, best: Plan | undefined): string {
  if (!best) return 'not tried';
  if (!isFeasible(best)) return best.feasibility === 'unknown' ? 'none found' : 'no such plan';
  const least = minimisedBy(best);
  return minimisesPrice(best) ? wording.figure(least, 'price') : objective.cell(least);
}

function termsOfBest(chapter: Chapter, { defense, plan }: Proposal): string | false {
  if (defense.kind === 'given') return 'A best plan with one of these is for the same money.';
  if (!isExact(minimisedBy(plan))) return false;
  const figure = figureOfBest(chapter, plan);
  if (minimisesPrice(plan)) return `The plan itself costs ${figure}.`;
  const isAimedAtOne = defense.attackers.length < chapter.wording.system.attackers.length;
  const whom = isAimedAtOne ? ` to ${chapter.plain.attacker(defense.attackers[0])}` : '';
  return `The plan itself leaves ${figure}${whom}.`;
}

function leftOutBy({ wording, proposals }: Chapter, lead: Proposal): LeftOut[] {
  const { controls } = wording.system;
  const { frontier, verdicts } = wording.findings;
  const byPrice = proposals.toSorted((a, b) => a.price - b.price);
  return controls.flatMap((control, index) => {
    if (control.bought || lead.controls.includes(control)) return [];
    const steps = frontier?.steps.filter(({ chosen }) => chosen.includes(index)) ?? [];
    const mends = (lead.plan.outcome?.unmet ?? []).flatMap((requirement) => {
      const verdict = verdicts[requirement];
      const purchase = verdict?.status === 'failed' ? verdict.purchase : undefined;
      if (!Array.isArray(purchase) || !purchase.includes(index)) return [];
      const partners = purchase.filter((other) => other !== index).map((other) => controls[other]);
      return { requirement, partners };
    });
    const inclusion = lead.plan.withControl?.[index];
    const mendsIfAdded = (inclusion?.mends ?? []).filter(
      (mended) =>
        !mends.some(({ requirement, partners }) => requirement === mended && partners.length === 0),
    );
    const buyers = byPrice.filter((proposal) => proposal.controls.includes(control));
    const remedy = buyers.find((buyer) => meetsAll(wording.system, buyer));
    // What it does on the leading plan's own terms says more than what it does for another sum.
    const isWithinReach = inclusion !== undefined && isFeasible(inclusion.best);
    return {
      control,
      saving: wording.saving(index),
      mends: mends.filter(({ requirement }) => !mendsIfAdded.includes(requirement)),
      mendsIfAdded,
      best: inclusion?.best,
      buyer: remedy ?? (isWithinReach ? undefined : buyers.at(0)),
      step: isWithinReach
        ? undefined
        : (steps.find(({ spent }) => spent > lead.price) ?? steps.at(-1)),
    };
  });
}

function isIdle({ saving, mends, buyer, step, best }: LeftOut): boolean {
  return saving?.upper === 0 && mends.length === 0 && !buyer && !step && !best;
}

function hindrancesTo(chapter: Chapter, lead: Proposal, { control, best }: LeftOut): string[] {
  const { wording, plain } = chapter;
  const index = wording.system.controls.indexOf(control);
  const exclusion = describeExclusion(chapter, index, new Set(indexesOf(lead.plan)));
  const rivals = control.excludes.map((rival) => wording.system.controls[rival]);
  return [
    control.price > lead.defense.limit
      ? 'Costs more than the plan may spend.'
      : describeShortfall(chapter, best),
    lead.defense.excluded.includes(index) && 'The plan must do without it.',
    describeNeeds(chapter, index),
    exclusion ?? (rivals.length > 0 && `It excludes ${plain.names(rivals)}.`),
    describeBan(chapter, index, best),
  ].filter((sentence) => typeof sentence === 'string');
}

function describeShortfall({ wording }: Chapter, best: Plan | undefined): string | undefined {
  const obstacle = best?.obstacle;
  if (obstacle?.reason === 'requirements') return 'No plan with it meets every requirement.';
  if (obstacle?.reason !== 'limit') return undefined;
  return `With it the plan would need ${wording.figure(obstacle.least, 'price')}.`;
}

function describeBan({ wording, plain }: Chapter, index: number, best?: Plan): string | undefined {
  const obstacle = best?.obstacle;
  if (obstacle?.reason !== 'forbidden' || obstacle.control === index) return undefined;
  return `The plan must do without ${plain.name(wording.system.controls[obstacle.control])}.`;
}

function reasonAgainst(chapter: Chapter, lead: Proposal): string {
  if (lead.defense.kind === 'requirements') return 'The requirements are met without these.';
  if (lead.defense.kind === 'given') return GIVEN_PLAN;
  if (!chapter.isAimedAtSubject(lead)) return `The plan was chosen against ${chapter.aimOf(lead)}.`;
  return `${hasTerms(lead.defense) ? 'On the terms of the plan' : 'Within the limit'}, none of these ${isExact(lead.plan) ? 'can' : 'was found to'} lower ${targetOf(chapter, lead)} further.`;
}

function usesOf(chapter: Chapter, { mends, mendsIfAdded, buyer, step }: LeftOut): string[] {
  const { wording, plain, objective } = chapter;
  const quoted = (requirements: number[]): string =>
    someNames(
      requirements.map((own) => ({ name: `“${plain.requirement(own)}”` })),
      MOST_NAMED,
    );
  // A plan that meets every requirement says more than a long list of partners does.
  const isInRemedy = buyer && meetsAll(wording.system, buyer);
  const told = mends.filter(({ partners }) => !isInRemedy || partners.length <= MOST_NAMED);
  const byPartners = groupBy(told, ({ partners }) => partners.map(({ name }) => name).join());
  const uses = [...byPartners.values()].map((own) => {
    const met = own.map(({ requirement }) => requirement);
    const [{ partners }] = own;
    const company =
      partners.length > MOST_NAMED ? `${toCount(partners.length)} others` : plain.names(partners);
    const how = partners.length > 0 ? `With ${company},` : 'On its own';
    return `${how} it meets ${quoted(met)}.`;
  });
  if (mendsIfAdded.length > 0) uses.push(`Added to the plan, it meets ${quoted(mendsIfAdded)}.`);
  if (buyer) {
    uses.push(
      `${capitalized(buyer.name)} buys it${isInRemedy ? ', meets every requirement' : ''} and leaves ${leftBy(chapter, buyer)}.`,
    );
  } else if (step) {
    const sum = wording.figure(step.spent, 'price');
    uses.push(
      wording.findings.frontier?.isExact
        ? `A best plan for ${sum} buys it and leaves ${objective.figure(step.loss)}.`
        : `A plan for ${sum} buys it and leaves at most ${objective.upperFigure(step.loss)}.`,
    );
  }
  return uses;
}

function meetsAll({ requirements }: System, { plan }: Proposal): boolean {
  return requirements.length > 0 && plan.outcome?.unmet.length === 0;
}

function idleNote({ wording, plain }: Chapter, idle: Control[]): string {
  const { system, findings } = wording;
  const isOne = idle.length === 1;
  const atAnySum = findings.frontier?.isExact
    ? 'no best plan needs at any sum'
    : 'no plan that was found needs';
  const mayHelpOtherwise = system.attackers.length > 1 || system.requirements.length > 0;
  const caveat = ` ${isOne ? 'It' : 'They'} may still help with a smaller loss or a requirement.`;
  return `${plural(idle.length, 'control')} that ${atAnySum}, and that alone ${isOne ? 'saves' : 'save'} nothing: ${plain.names(idle)}.${mayHelpOtherwise ? caveat : ''}`;
}
