// What a click on "Compute optimal attack" shows.
import type { Location } from 'vscode-languageserver';
import { headSpan } from '../../grammar/syntax';
import type { Wording } from '../wording/wording';
import { describeAttempts } from '../wording/yearly';
import { isRoute, type Named } from '../model/system';
import type { Snapshot } from './snapshot';

const MOST_STEPS = 6;
const MOST_EDGES = 3;

export interface TrailMark extends Location {
  sums: string;
}

/** The routes used and the layers taken, each with the attack's sums up to it. */
export function attackTrail(snapshot: Snapshot, wording: Wording, attacker: number): TrailMark[] {
  const { attack } = wording.findings.attackers[attacker];
  const mark = ({ syntax }: Named, sums: string): TrailMark => ({
    ...snapshot.location(headSpan(syntax)),
    sums,
  });
  return (attack ? wording.route(attack, attacker) : []).flatMap(
    ({ layer, edge, costSoFar, prizeSoFar, remark }, step) => [
      ...(edge && isRoute(edge) ? [mark(edge, `step ${step + 1}: into ${layer.name}`)] : []),
      mark(
        layer,
        `step ${step + 1}: spent ${costSoFar}, taken ${prizeSoFar}${remark && `; ${remark}`}`,
      ),
    ],
  );
}

export function attackSummary(wording: Wording, attacker: number): string {
  const { attack } = wording.findings.attackers[attacker];
  if (!attack) return '';
  const steps = wording
    .route(attack, attacker, MOST_STEPS)
    .map(
      ({ title, cost, prize, remark }) =>
        `${title} (cost ${cost}, prize ${prize}${remark && `; ${remark}`})`,
    );
  const edges = wording
    .rankedEdges(attacker)
    .filter(({ upper }) => upper < attack.lower)
    .slice(0, MOST_EDGES)
    .map((ranked) => `${ranked.edge.name} → ${wording.figure(ranked)}`);
  return [
    wording.attack(attacker),
    describeAttempts(wording, attacker),
    steps.length > 0 &&
      `${wording.system.hasNeeds ? 'Steps' : 'Route'}: ${steps.join(', ')}${attack.layers.length > steps.length ? ', …' : '.'}`,
    edges.length > 0 && `Best to seal: ${edges.join('; ')}.`,
  ]
    .filter(Boolean)
    .join(' ');
}
