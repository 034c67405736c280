// The plans that the file asks for, and the frontier on which they lie, each ready to be tried.
import { strongestAttacker } from '../../analysis/findings';
import { toNumber, withUnitOf } from '../../model/quantity';
import type { Named } from '../../model/system';
import type { Chart } from '../../render/drawing/scene';
import { Chapter, type Proposal } from '../../render/chapter';
import { spendingChart } from '../../render/spending-chart';
import { frontierDoubt } from '../../wording/more-money';
import type { PlainLanguage } from '../../wording/plain-language';
import type { WhatIf } from '../what-if/what-if';
import type { Situation } from './situation';
import { plural } from '../../wording/lists';

export interface Plans {
  rows: PlanRow[];
  /** Whether a longer solve might find better plans than those shown. */
  isRough?: boolean;
  frontier?: { chart: Chart; steps: Step[]; doubt?: string };
}

export interface PlanRow {
  defense: number;
  /** What follows the word "plan": its label, or else its letter. */
  name: string;
  title: string;
  /** What was asked, where the title is a label. */
  terms?: string;
  /** What it costs, what it leaves, and to whom. */
  outcome: string;
  contents: string;
  doubt?: string;
  /** Absent where there is nothing to try. */
  purchases?: WhatIf;
}

export interface Step {
  /** In the file's own units. */
  spent: number;
  loss: number;
  caption: string;
  purchases: WhatIf;
}

/** More could not be told apart by a pointer. */
const MOST_STEPS = 150;

const namesOf = (items: readonly Named[]): string[] => items.map(({ name }) => name);

export function plansOf({ unbought }: Situation, plain: PlainLanguage): Plans {
  const attacker = strongestAttacker(unbought.findings);
  const chapter = new Chapter({ wording: unbought, attacker }, false);
  return {
    rows: chapter.proposals.map((proposal) => rowOf(chapter, proposal)),
    frontier: frontierOf(chapter, plain),
    isRough: unbought.findings.frontier?.isExact === false,
  };
}

function rowOf(chapter: Chapter, proposal: Proposal): PlanRow {
  const { wording, plain, objective } = chapter;
  const { letter, terms, plan, price, seals, controls, isPossible } = proposal;
  const defense = wording.system.defenses.indexOf(proposal.defense);
  const { label } = proposal.defense;
  const row = {
    defense,
    name: label ? `“${label}”` : letter,
    title: `${letter}: ${label ?? terms}`,
    terms: label && terms,
    doubt: chapter.doubts(proposal),
  };
  if (!isPossible) return { ...row, outcome: '', contents: '' };
  const after = chapter.after(proposal);
  const outlay =
    proposal.defense.kind === 'edges'
      ? `Seals ${plural(seals.length, 'edge')}`
      : `Costs ${wording.amount(price, 'price')}`;
  const yearly = objective.isYearly && objective.under(plan);
  const leaves =
    after &&
    `, leaves ${yearly ? `${objective.loss(yearly)}, and ` : ''}${plain.loss(after.loss)} to ${plain.attacker(after.attacker)}${objective.inOneAttack}`;
  const unmet = plan.outcome?.unmet.length ?? 0;
  const bought = [
    ...seals.map((edge) => `${plain.layer(edge.from)} → ${plain.layer(edge.to)}`),
    ...controls.map((control) => plain.name(control)),
  ];
  return {
    ...row,
    outcome: `${outlay}${leaves ?? ''}.`,
    contents: [...(unmet > 0 ? [`${plural(unmet, 'requirement')} unmet`] : []), bought.join('; ')]
      .filter(Boolean)
      .join(' · '),
    purchases:
      bought.length > 0
        ? { seals: namesOf(seals), controls: namesOf(controls), defense }
        : undefined,
  };
}

function frontierOf(chapter: Chapter, plain: PlainLanguage): Plans['frontier'] {
  const { wording, objective } = chapter;
  const { system, findings } = wording;
  const { steps = [], isExact, relativeGap } = findings.frontier ?? {};
  if (steps.length < 2) return undefined;
  const chart = spendingChart(chapter);
  const doubt = frontierDoubt(wording);
  const stride = Math.ceil(steps.length / MOST_STEPS);
  return {
    chart:
      system.attackers.length > 1 || objective.isYearly
        ? chart
        : { ...chart, up: withUnitOf('Loss', system.units.prize) },
    steps: steps
      .filter((_, index) => index % stride === 0 || index === steps.length - 1)
      .map((step) => {
        const controls = step.chosen.map((control) => system.controls[control]);
        return {
          spent: toNumber(step.spent, system.units.price),
          loss: toNumber(step.loss, system.units.prize),
          caption: `${wording.amount(step.spent, 'price')} leaves ${isExact ? objective.approximately(step.loss) : `at most ${objective.ceiling(step.loss)}`}: ${plain.names(controls, Infinity) || 'nothing bought'}`,
          purchases: { seals: [], controls: namesOf(controls) },
        };
      }),
    doubt: doubt && doubt + gapRemark(relativeGap),
  };
}

/** Rounded up, so that it stays true. A gap of more than the loss itself tells nothing. */
function gapRemark(relativeGap = Infinity): string {
  if (relativeGap === 0 || relativeGap > 1) return '';
  return ` At no sum is the loss more than ${Math.ceil(100 * relativeGap)}% above the least.`;
}
