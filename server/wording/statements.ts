// A `defend` or a `require`, as it could be written.
import type { Defense, Requirement } from '../model/system';
import type { Figures } from './figures';

export function defenseStatement(figures: Figures, index: number): string {
  const defense = figures.system.defenses[index];
  const { kind, limit, label } = defense;
  const written = kind === 'spend' ? figures.amount(limit, 'price') : String(limit);
  return `defend ${label ? `"${label}" ` : ''}${defenseClauses(figures, defense, written)}`;
}

/** "spend 20k meeting requirements with mfa for crew", given how the limit is written. */
export function defenseClauses(figures: Figures, defense: Defense, limit: string): string {
  const { kind, meetsRequirements, included, excluded, attackers } = defense;
  const named = (controls: number[]): string =>
    controls.map((control) => figures.system.controls[control].name).join(' and ');
  const clauses = [
    kind !== 'given' && kind,
    (kind === 'edges' || kind === 'spend') && limit,
    included.length > 0 && `with ${named(included)}`,
    excluded.length > 0 && `without ${named(excluded)}`,
    meetsRequirements && kind !== 'requirements' && 'meeting requirements',
  ];
  return clauses.filter(Boolean).join(' ') + scopeClause(figures, attackers);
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
