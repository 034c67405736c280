// What a command acts on.
import { touches, overlaps } from '../../grammar/syntax';
import type { Wording } from '../wording/wording';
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

/** Of several, the cursor must point at one: to guess would change the wrong lines. */
export function defenseOf(
  snapshot: Snapshot,
  { system }: Wording,
  target: Target,
): number | undefined {
  const isInDoubt = target.position && system.defenses.length > 1;
  const index = target.defense ?? (isInDoubt ? underCursor(snapshot, system.defenses, target) : 0);
  return index !== undefined && index in system.defenses ? index : undefined;
}

function underCursor(
  snapshot: Snapshot,
  items: System['attackers'] | System['defenses'],
  { position }: Target,
): number | undefined {
  if (!position) return undefined;
  const [offset, line] = [snapshot.offset(position), snapshot.lines(position.line)];
  return [
    items.findIndex(({ syntax }) => touches(syntax, offset)),
    items.findIndex(({ syntax }) => overlaps(syntax, line)),
  ].find((index) => index >= 0);
}
