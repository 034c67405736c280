// What a click on "Compute optimal attack" shows.
import type { Range } from 'vscode-languageserver';
import { headSpan } from '../../grammar/syntax';
import type { Wording } from '../wording/wording';
import type { Snapshot } from './snapshot';

const MOST_STEPS = 6;
const MOST_EDGES = 3;

/** The layers taken, each with the attack's sums up to it. */
export function attackTrail(
  snapshot: Snapshot,
  wording: Wording,
  attacker: number,
): { range: Range; sums: string }[] {
  const { attack } = wording.findings.attackers[attacker];
  return (attack ? wording.route(attack) : []).map(({ layer, costSoFar, prizeSoFar }, step) => ({
    range: snapshot.range(headSpan(layer.syntax)),
    sums: `step ${step + 1}: spent ${costSoFar}, taken ${prizeSoFar}`,
  }));
}

export function attackSummary(wording: Wording, attacker: number): string {
  const { attack } = wording.findings.attackers[attacker];
  if (!attack) return '';
  const steps = wording
    .route(attack, MOST_STEPS)
    .map(({ layer, cost, prize }) => `${layer.name} (cost ${cost}, prize ${prize})`);
  const edges = wording
    .rankedEdges(attacker)
    .filter(({ upper }) => upper < attack.lower)
    .slice(0, MOST_EDGES)
    .map((ranked) => `${ranked.edge.name} → ${wording.figure(ranked)}`);
  return [
    wording.attack(attacker),
    steps.length > 0 &&
      `Route: ${steps.join(', ')}${attack.layers.length > steps.length ? ', …' : '.'}`,
    edges.length > 0 && `Best to seal: ${edges.join('; ')}.`,
  ]
    .filter(Boolean)
    .join(' ');
}
