// What each control and each seal would save, on top of the what-if.
import { strongestAttacker, type Bounds } from '../../analysis/findings';
import { toCount, withUnitOf } from '../../model/quantity';
import type { Edge } from '../../model/system';
import { exclusionOf, type Rules } from '../../model/purchase-rules';
import { describeExclusion, describeNeeds } from '../../wording/controls';
import { ShownObjective, ROUNDING_NOTE } from '../../render/objective';
import type { PlainLanguage } from '../../wording/plain-language';
import { purchasesIn } from '../what-if/what-if';
import type { Situation } from './situation';
import { difference } from '../../analysis/losses/savings';

/** Something with a switch, and its figures. */
export interface Offer {
  name: string;
  title: string;
  detail?: string;
  figures: string[];
  /** What else its switch would change, or why it cannot be switched on. */
  rule?: string;
  isBarred?: boolean;
}

export interface Offers<Row extends Offer = Offer> {
  lead: string;
  columns: string[];
  rows: Row[];
}

/** Those that are not yet bought, each with the names of the edges and layers that it acts on. */
export type Controls = Offers<Offer & { places: string[]; price: string }> & { rules: Rules };
/** `rest` counts those that are not listed. */
export type Edges = Offers & { rest: string; advice?: string };

const MOST_EDGES = 50;

export function controlsOf(
  { actual, unbought, supposed, whatIf }: Situation,
  plain: PlainLanguage,
): Controls {
  const { system } = actual;
  const words = { wording: actual, plain };
  const objective = new ShownObjective(supposed, plain);
  const ticked = new Set(
    purchasesIn(system, whatIf).controls.map((control) => system.controls.indexOf(control)),
  );
  // Ordered without the what-if's purchases, so that a row stays under the pointer that ticks it.
  const worth = system.controls.map((_, index) => unbought.saving(index)?.lower ?? 0);
  const today = objective.today();
  // Bounds from nothing to everything only say that time ran out.
  const savingFigure = (saving: Bounds): string =>
    saving.lower === 0 && saving.upper > 0 && saving.upper === today?.upper
      ? 'not known'
      : objective.cell(saving);
  const rows = [...system.controls.keys()]
    .filter((index) => !system.controls[index].bought)
    .sort((a, b) => worth[b] - worth[a])
    .map((index) => {
      const control = system.controls[index];
      const exclusion = describeExclusion(words, index) ?? describeExclusion(words, index, ticked);
      const saving = exclusion ? undefined : supposed.saving(index);
      return {
        name: control.name,
        title: plain.name(control),
        detail: plain.effects(control),
        figures: [actual.figure(control.price, 'price'), saving ? savingFigure(saving) : ''],
        rule: exclusion ?? describeNeeds(words, index),
        ...(exclusionOf(system.controls, index) && { isBarred: true }),
        price: actual.amount(control.price, 'price'),
        places: [
          ...control.raises.map(({ edge }) => system.edges[edge].name),
          ...control.cuts.map(({ layer }) => system.layers[layer].name),
        ],
      };
    });
  const loss =
    system.attackers.length > 1 && !objective.isYearly
      ? `the largest loss, now to ${plain.attacker(strongestAttacker(supposed.findings))}`
      : objective.lossTo();
  const hasNeeds = system.controls.some(({ needs }) => needs.length > 0);
  return {
    lead: `What one more control${hasNeeds ? ', with what it needs,' : ''} takes off ${loss}.${objective.isYearly ? ` ${ROUNDING_NOTE}` : ''}`,
    columns: [
      'Buy',
      withUnitOf('Price', system.units.price),
      withUnitOf(`Saves${objective.period}`, system.units.prize),
    ],
    rows,
    rules: system.controls.map(({ name, bought, needs, excludes }) => ({
      name,
      bought,
      needs,
      excludes,
    })),
  };
}

export function edgesOf(situation: Situation, plain: PlainLanguage): Edges | undefined {
  const { actual, supposed, whatIf, attacker } = situation;
  const { attack, ranking } = supposed.findings.attackers.at(attacker) ?? {};
  if (!attack || !ranking) return undefined;
  const offer = ({ index }: Edge, figures: string[]): Offer => {
    const edge = actual.system.edges[index];
    const guard = plain.guard(edge);
    const detail = `from ${plain.layer(edge.from)}${guard ? ` (${guard})` : ''}`;
    return { name: edge.name, title: plain.layer(edge.to), detail, figures };
  };
  const ranked = supposed.rankedEdges(attacker);
  const helpful = ranked.filter(({ lower }) => lower < attack.upper);
  const listed = helpful.slice(0, MOST_EDGES);
  const rest = [
    helpful.length > listed.length &&
      `Edges that leave no less than these: ${toCount(helpful.length - listed.length)}.`,
    ranked.length > helpful.length &&
      `Edges that save nothing: ${toCount(ranked.length - helpful.length)}.`,
  ];
  const { prize } = actual.system.units;
  return {
    lead: `What sealing one more edge leaves to ${plain.attacker(attacker)}${new ShownObjective(supposed, plain).inOneAttack}.`,
    columns: ['Seal the way into', withUnitOf('Leaves', prize), withUnitOf('Saves', prize)],
    rows: [
      ...purchasesIn(actual.system, whatIf).seals.map((edge) => offer(edge, ['', ''])),
      ...listed.map((row) =>
        offer(row.edge, [supposed.figure(row), supposed.figure(difference(attack, row))]),
      ),
    ],
    rest: rest.filter(Boolean).join(' '),
    advice: supposed.bestEdge(attacker),
  };
}
