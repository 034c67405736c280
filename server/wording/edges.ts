// The edges that are worth sealing, in words.
import { quote } from '../../grammar/phrasing';
import { hasAims, holds, isSealable, type Edge } from '../model/system';
import { cutOffCounts } from '../analysis/reach/reach';
import { boundsAt, helpfulEdge, isExact, type Bounds } from '../analysis/findings';
import type { Figures } from './figures';

export interface RankedEdge extends Bounds {
  edge: Edge;
}

export function describeBestEdge(figures: Figures, attacker: number): string | undefined {
  const { attack, bestEdge } = figures.findings.attackers[attacker];
  if (!attack || bestEdge === undefined) return undefined;
  if (bestEdge === null) return 'No edge can be sealed.';
  const edge = figures.system.edges[bestEdge.edge];
  const name = quote(figures.system.attackers[attacker].name);
  const sentences: string[] = [];
  if (bestEdge.lower >= attack.upper) sentences.push(`No single edge lowers what ${name} takes.`);
  else if (isExact(bestEdge) && isExact(attack)) {
    sentences.push(
      `Sealing ${figures.edge(edge)} lowers what ${name} takes from ${figures.figure(attack)} to ${figures.amount(bestEdge)}.`,
    );
  } else {
    sentences.push(
      `Sealing ${figures.edge(edge)} leaves ${name} at most ${figures.amount(bestEdge.upper)}, against ${figures.figure(attack)} now.`,
    );
    if (!isExact(bestEdge))
      sentences.push(
        `Not proven best: no edge leaves less than ${figures.figure(bestEdge.lower)}.`,
      );
  }
  if (isOnlyWayIn(figures, attacker)) {
    const wants = hasAims(figures.system.attackers[attacker]) ? 'wants and ' : '';
    sentences.push(
      `It is the only way in to any prize that this attacker ${wants}can afford, so that says little: if it must stay open, mark it 'fixed'.`,
    );
  }
  const other = distinctBestCaseEdge(figures, attacker);
  if (other)
    sentences.push(
      `In the best case another edge is best, ${figures.edge(other)}, so narrow the estimates before you spend.`,
    );
  return sentences.join(' ');
}

/** How an attacker gets round an edge once it is sealed, if they do. */
export function describeDetour(
  figures: Figures,
  attacker: number,
  sealed: Edge,
): string | undefined {
  const detour = figures.findings.attackers[attacker].ranking?.detours?.get(sealed.index);
  if (detour === undefined) return undefined;
  return `${quote(figures.system.attackers[attacker].name)} then goes round it by ${figures.edge(figures.system.edges[detour])}.`;
}

export function isOnlyWayIn(figures: Figures, attacker: number): boolean {
  return helpfulEdge(figures.findings.attackers[attacker])?.upper === 0;
}

/** The best case's best edge, where that helps and is not the worst case's. */
export function distinctBestCaseEdge(figures: Figures, attacker: number): Edge | undefined {
  const { bestEdge, bestCase, bestCaseEdge } = figures.findings.attackers[attacker];
  const other = helpfulEdge({ attack: bestCase, bestEdge: bestCaseEdge });
  const differs =
    bestEdge && other && isExact(bestEdge) && isExact(other) && other.edge !== bestEdge.edge;
  return differs ? figures.system.edges[other.edge] : undefined;
}

/** Every edge that can be sealed against this attacker, best first. */
export function rankedEdges(figures: Figures, attacker: number): RankedEdge[] {
  const { ranking } = figures.findings.attackers[attacker];
  if (!ranking) return [];
  const { layers, edges, attackers } = figures.system;
  const cutOff = cutOffCounts(figures.system);
  return edges
    .filter((edge) => isSealable(edge) && !holds(attackers[attacker], layers[edge.to]))
    .map((edge) => ({ edge, ...boundsAt(ranking, edge.index) }))
    .sort(
      (a, b) =>
        a.upper - b.upper ||
        cutOff[a.edge.index] - cutOff[b.edge.index] ||
        a.edge.fileOrder - b.edge.fileOrder,
    );
}
