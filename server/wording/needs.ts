// What a step needs, which need stops an attacker, and what a layer without a prize is taken for, in words.
import { listOf, quote } from '../../grammar/phrasing';
import type { Attack } from '../analysis/findings';
import { needBeyondBudget, needLackedBy, type MissingNeed } from '../analysis/reach/missing-needs';
import { purposeOf } from '../analysis/reach/purposes';
import { isRoute, type Edge, type Named, type System } from '../model/system';
import type { Figures } from './figures';
import { someNames } from './lists';

export function neededNames({ layers }: System, { needs }: Edge, most?: number): string {
  return someNames(
    needs.map((layer) => layers[layer]),
    most,
  );
}

/** "for ruin" */
export function describePurpose(
  system: System,
  attacker: number,
  attack: Attack,
  layer: number,
  nameOf = ({ name }: Named): string => name,
): string | undefined {
  const purpose = purposeOf(system, system.attackers[attacker], attack, layer);
  if (!purpose) return undefined;
  const names = purpose.layers.map((served) => nameOf(system.layers[served]));
  return `for ${listOf(purpose.hasMore ? [...names, 'others'] : names, 'and')}`;
}

/** For the ways into a layer, or for one route. `isOutOfReach` must be proven. */
export function describeMissingNeed(
  { system, findings }: Figures,
  index: number,
  edges: readonly Edge[],
  isOutOfReach: boolean,
): string | undefined {
  const attacker = system.attackers[index];
  const { attack } = findings.attackers[index];
  const nameOf = ({ need }: MissingNeed): string => system.layers[need].name;
  const by = ({ edge }: MissingNeed): string =>
    isRoute(edge) && edges.length > 1 ? ` by ${edge.name}` : '';
  const stop = isOutOfReach && needBeyondBudget(system, attacker, edges);
  if (stop)
    return `The need for ${nameOf(stop)} stops ${quote(attacker.name)}, who could otherwise get in${by(stop)}.`;
  const lack = attack && needLackedBy(attack, edges);
  return (
    lack &&
    `Of all that is needed to get in${by(lack)}, the attack of ${quote(attacker.name)} lacks only ${nameOf(lack)}.`
  );
}
