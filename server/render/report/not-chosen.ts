// The controls that the leading plan leaves out: why, and what each is good for.
import { shownOf } from '../../../grammar/mistake';
import { isExact, type Bounds, type Frontier } from '../../analysis/findings';
import { groupBy } from '../../model/group-by';
import { toCount } from '../../model/quantity';
import type { Control, System } from '../../model/system';
import type { Chapter, Proposal } from '../chapter';
import { markup, type Markup } from '../drawing/markup';
import { withUnitOf } from '../build-scene';
import { note, section, table } from './blocks';
import { describeExclusion, describeNeeds } from '../../wording/controls';
import { hasTerms } from '../focus';
import { GIVEN_PLAN, leftBy, targetOf } from './claims';
import { indexesOf } from '../../model/selection';
import { plural, someNames } from '../../wording/lists';

const MOST_CONTROLS = 30;
const MOST_NAMED = 3;

/** A control that the leading plan leaves out, and the uses that were found for it. */
interface LeftOut {
  control: Control;
  saving?: Bounds;
  /** The requirements that the leading plan does not meet, and that it helps to. */
  mends: Mend[];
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
  const sumOf = ({ step }: LeftOut): number => step?.spent ?? Number.MAX_VALUE;
  const useful = left
    .filter((own) => !isIdle(own))
    .sort((a, b) => b.mends.length - a.mends.length || sumOf(a) - sumOf(b));
  const listed = useful.slice(0, shownOf(useful.length, MOST_CONTROLS));
  const rows = listed.map((own) => [
    plain.name(own.control),
    wording.figure(own.control.price, 'price'),
    own.saving?.upper === 0 ? 'nothing' : own.saving ? wording.figure(own.saving) : '',
    [...hindrancesTo(chapter, lead, own.control), ...usesOf(chapter, own)].join(' '),
  ]);
  const listing = table(
    [
      'Control',
      { amount: withUnitOf('Price', wording.system.units.price) },
      { amount: `Saves alone${objective.isYearly ? ', a year' : ''}` },
      'Worth knowing',
    ],
    rows,
  );
  return section(
    `Controls that plan ${lead.letter} does not buy`,
    listing && markup`<div class="left-out">${listing}</div>`,
    note(
      useful.length > rows.length && `Not listed: ${toCount(useful.length - rows.length)} more.`,
      rows.length > 0 && reasonAgainst(chapter, lead),
      rows.length > 0 &&
        wording.system.attackers.length > 1 &&
        `The figures are of the ${objective.name}.`,
      listed.some(({ control }) => control.needs.length > 0) &&
        'What a control saves alone includes what it needs.',
      listed.some(({ step, buyer }) => step && !buyer) &&
        'A best plan for a larger sum may drop a control again.',
      idle.length > 0 && idleNote(chapter, idle),
    ),
  );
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
    const buyers = byPrice.filter((proposal) => proposal.controls.includes(control));
    return {
      control,
      saving: wording.saving(index),
      mends,
      buyer: buyers.find((buyer) => meetsAll(wording.system, buyer)) ?? buyers.at(0),
      step: steps.find(({ spent }) => spent > lead.price) ?? steps.at(-1),
    };
  });
}

function isIdle({ saving, mends, buyer, step }: LeftOut): boolean {
  return saving?.upper === 0 && mends.length === 0 && !buyer && !step;
}

function hindrancesTo(chapter: Chapter, lead: Proposal, control: Control): string[] {
  const index = chapter.wording.system.controls.indexOf(control);
  return [
    control.price > lead.defense.limit && 'Costs more than the plan may spend.',
    lead.defense.excluded.includes(index) && 'The plan must do without it.',
    describeExclusion(chapter, index, new Set(indexesOf(lead.plan))) ??
      describeNeeds(chapter, index),
  ].filter((sentence) => typeof sentence === 'string');
}

function reasonAgainst(chapter: Chapter, lead: Proposal): string {
  if (lead.defense.kind === 'requirements') return 'The requirements are met without these.';
  if (lead.defense.kind === 'given') return GIVEN_PLAN;
  if (!chapter.isAimedAtSubject(lead)) return `The plan was chosen against ${chapter.aimOf(lead)}.`;
  return `${hasTerms(lead.defense) ? 'On the terms of the plan' : 'Within the limit'}, none of these ${isExact(lead.plan) ? 'can' : 'was found to'} lower ${targetOf(chapter, lead)} further.`;
}

function usesOf(chapter: Chapter, { mends, buyer, step }: LeftOut): string[] {
  const { wording, plain, objective } = chapter;
  // A plan that meets every requirement says more than a long list of partners does.
  const isInRemedy = buyer && meetsAll(wording.system, buyer);
  const told = mends.filter(({ partners }) => !isInRemedy || partners.length <= MOST_NAMED);
  const byPartners = groupBy(told, ({ partners }) => partners.map(({ name }) => name).join());
  const uses = [...byPartners.values()].map((own) => {
    const met = own.map(({ requirement }) => ({ name: `“${plain.requirement(requirement)}”` }));
    const [{ partners }] = own;
    const company =
      partners.length > MOST_NAMED ? `${toCount(partners.length)} others` : plain.names(partners);
    const how = partners.length > 0 ? `With ${company},` : 'On its own';
    return `${how} it meets ${someNames(met, MOST_NAMED)}.`;
  });
  if (buyer) {
    uses.push(
      `Plan ${buyer.letter} buys it${isInRemedy ? ', meets every requirement' : ''} and leaves ${leftBy(chapter, buyer)}.`,
    );
  } else if (step) {
    const [sum, loss] = [wording.figure(step.spent, 'price'), objective.figure(step.loss)];
    uses.push(
      wording.findings.frontier?.isExact
        ? `A best plan for ${sum} buys it and leaves ${loss}.`
        : `A plan for ${sum} buys it and leaves at most ${loss}.`,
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
