// A `defend` or a `require`, as it could be written.
import type { Requirement } from '../model/system';
import type { Figures } from './figures';

/** The statement as it could be written. */
export function defenseStatement(figures: Figures, index: number): string {
  const { kind, limit, attackers } = figures.system.defenses[index];
  if (kind === 'requirements') return `defend requirements${scopeClause(figures, attackers)}`;
  const written = kind === 'edges' ? String(limit) : figures.amount(limit, 'price');
  return `defend ${kind} ${written}${scopeClause(figures, attackers)}`;
}

export function requirementStatement(figures: Figures, index: number): string {
  const requirement = figures.system.requirements[index];
  const demand =
    requirement.kind === 'safe'
      ? `safe ${figures.system.layers[requirement.layer].name}`
      : `prize <= ${statedLimit(figures, requirement)}`;
  return `require ${demand}${scopeClause(figures, requirement.attackers)}`;
}

export function statedLimit(
  figures: Figures,
  { stated, limit }: Extract<Requirement, { kind: 'prize' }>,
): string {
  return stated ?? figures.amount(limit);
}

function scopeClause(figures: Figures, attackers: number[]): string {
  return attackers.length < figures.system.attackers.length
    ? ` for ${figures.system.attackers[attackers[0]].name}`
    : '';
}
