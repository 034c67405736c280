// What a command acts on.
import { touches } from '../../grammar/syntax';
import type { Wording } from '../analysis/wording';
import { systemAt } from '../model/model';
import type { System } from '../model/system';
import type { Target } from './command-ids';
import type { Snapshot } from './snapshot';

export function systemOf(snapshot: Snapshot, { system, position }: Target): System | undefined {
  const { model } = snapshot;
  if (system !== undefined) return model.systems.find(({ name }) => name === system);
  return (position && systemAt(model, snapshot.offset(position))) ?? model.systems.at(0);
}

export function attackerOf(
  snapshot: Snapshot,
  wording: Wording,
  target: Target,
): number | undefined {
  const { attackers } = wording.system;
  const index =
    target.attacker === undefined
      ? (underCursor(snapshot, attackers, target) ?? snapshot.followedAttacker(wording))
      : attackers.findIndex(({ name }) => name === target.attacker);
  return index in attackers ? index : undefined;
}

export function defenseOf(
  snapshot: Snapshot,
  { system }: Wording,
  target: Target,
): number | undefined {
  const index = target.defense ?? underCursor(snapshot, system.defenses, target) ?? 0;
  return index in system.defenses ? index : undefined;
}

function underCursor(
  snapshot: Snapshot,
  items: System['attackers'] | System['defenses'],
  { position }: Target,
): number | undefined {
  const index = position
    ? items.findIndex(({ syntax }) => touches(syntax, snapshot.offset(position)))
    : -1;
  return index < 0 ? undefined : index;
}
