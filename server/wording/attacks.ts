// An attack, its route and its milestones, in words.
import { quote, shownOf } from '../../grammar/phrasing';
import { isRoute, prizeFor, type Edge, type Layer } from '../model/system';
import { HELD, isExact, type Attack, type Bounds } from '../analysis/findings';
import type { Figures } from './figures';
import { describePurpose, neededNames } from './needs';

export const NO_ATTACKER = 'This system has no attacker, so there is nothing to solve.';

const MOST_NEEDS = 4;

export interface RouteStep {
  layer: Layer;
  /** Absent where the layer is held. */
  edge?: Edge;
  /** The layer's name, and the route if it is entered by one. */
  title: string;
  /** What its edge needs, and what it is taken for if it has no prize. Empty without needs. */
  remark: string;
  /** "held" for an insider's own layers. */
  cost: string;
  /** 0 where it does not count for the attacker. */
  prize: string;
  costSoFar: string;
  prizeSoFar: string;
}

export function describeAttack(figures: Figures, attacker: number): string | undefined {
  const { attack } = figures.findings.attackers[attacker];
  const bestCase = distinctBestCase(figures, attacker);
  if (!attack) return undefined;
  const { name, budget, bestCaseBudget } = figures.system.attackers[attacker];
  const taken = `${figures.figure(attack.lower)} of ${figures.amount(figures.system.totalPrize)} (${figures.share(attack.lower)})`;
  const cost = `spending ${figures.figure(attack.cost, 'cost')} of a budget of ${figures.amount(budget, 'cost')}`;
  const sentences = isExact(attack)
    ? [`${quote(name)} takes ${taken}, ${cost}.`]
    : [
        `${quote(name)} takes at least ${taken}, ${cost}.`,
        `Not proven optimal: no attack takes more than ${figures.figure(attack.upper)}.`,
      ];
  const lowEnd =
    bestCaseBudget < budget ? `, with a budget of ${figures.figure(bestCaseBudget, 'cost')}` : '';
  if (bestCase)
    sentences.push(
      `That is the worst case; the best case is ${figures.figure(bestCase)}${lowEnd}.`,
    );
  return sentences.join(' ');
}

/** Absent where it is known to be the same as the worst case. */
export function distinctBestCase(figures: Figures, attacker: number): Bounds | undefined {
  const { attack, bestCase } = figures.findings.attackers[attacker];
  return bestCase?.lower === attack?.upper ? undefined : bestCase;
}

/** The first steps, or all of them if only one would be left out. */
export function routeSteps(
  figures: Figures,
  attack: Attack,
  attacker: number,
  most = Infinity,
): RouteStep[] {
  let spent = 0;
  let gained = 0;
  const shown = shownOf(attack.layers.length, most);
  return Array.from(attack.layers.slice(0, shown), (index, step) => {
    const layer = figures.system.layers[index];
    const edge = attack.edges[step] === HELD ? undefined : figures.system.edges[attack.edges[step]];
    spent += edge?.cost ?? 0;
    const prize = prizeFor(figures.system.attackers[attacker], layer);
    gained += prize;
    const remarks = [
      edge?.needs.length && `needs ${neededNames(figures.system, edge, MOST_NEEDS)}`,
      describePurpose(figures.system, attacker, attack, index),
    ];
    return {
      layer,
      edge,
      title: layer.name + (edge && isRoute(edge) ? ` by ${edge.name}` : ''),
      remark: remarks.filter(Boolean).join('; '),
      cost: edge ? figures.figure(edge.cost, 'cost') : 'held',
      prize: figures.figure(prize),
      costSoFar: figures.figure(spent, 'cost'),
      prizeSoFar: figures.figure(gained),
    };
  });
}

export function titleWithRemark({ title, remark }: RouteStep): string {
  return remark ? `${title} (${remark})` : title;
}

export function describeShares(figures: Figures, attacker: number): string[] {
  return (figures.findings.attackers[attacker].milestones?.shares ?? []).map(
    ({ percent, budget }) =>
      budget.lower === Infinity
        ? `No budget takes ${percent}% of the prize.`
        : `The least budget that takes ${percent}% of the prize is ${figures.amount(budget, 'cost')}.`,
  );
}

export function describeNextJump(figures: Figures, attacker: number): string | undefined {
  const jump = figures.findings.attackers[attacker].milestones?.nextJump;
  if (!jump) return jump === null ? 'No larger budget takes more.' : undefined;
  const prize = isExact(jump.prize)
    ? figures.amount(jump.prize)
    : `at least ${figures.amount(jump.prize.lower)}`;
  return `The loss next jumps at a budget of ${figures.amount(jump.budget, 'cost')}, to ${prize}.`;
}

/** How far off the curve may be. */
export function describeCurveError(figures: Figures, attacker: number): string | undefined {
  const { curve } = figures.findings.attackers[attacker];
  if (!curve || curve.error === 0) return undefined;
  return `The curve is thinned: at any budget the optimum is at most ${figures.amount(curve.error)} above it.`;
}
