// What a step needs, and what a layer without a prize is taken for, in words.
import { listOf } from '../../grammar/mistake';
import type { Attack } from '../analysis/findings';
import { purposeOf } from '../analysis/purposes';
import type { Edge, Named, System } from '../model/system';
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
