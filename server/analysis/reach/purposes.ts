// What an attack takes its layers without a prize for.
import { OUTSIDE, prizeFor, type Attacker, type System } from '../../model/system';
import { HELD, type Attack } from '../findings';

/** The nearest later steps that gain something and build on a layer, by starting there or needing it. */
export interface Purpose {
  /** The first few, in the order of the attack. */
  layers: number[];
  hasMore: boolean;
}

/** To list all for every layer would take quadratic time. */
const MOST_LAYERS = 3;

const known = new WeakMap<Attack, { system: System; purposes: Map<number, Purpose> }>();

/** Absent for a layer that is held or has a prize, and without needs, where the way itself tells. */
export function purposeOf(
  system: System,
  attacker: Attacker,
  attack: Attack,
  layer: number,
): Purpose | undefined {
  if (!system.hasNeeds) return undefined;
  let entry = known.get(attack);
  if (entry?.system !== system) {
    entry = { system, purposes: purposesOf(system, attacker, attack) };
    known.set(attack, entry);
  }
  return entry.purposes.get(layer);
}

function purposesOf(system: System, attacker: Attacker, attack: Attack): Map<number, Purpose> {
  const purposes = new Map<number, Purpose>();
  const stepsServed = new Map<number, number[]>();
  // Backwards, all that builds on a layer is seen before it.
  for (let step = attack.layers.length - 1; step >= 0; step--) {
    if (attack.edges[step] === HELD) continue;
    const { from, to, needs } = system.edges[attack.edges[step]];
    const served = prizeFor(attacker, system.layers[to]) > 0 ? undefined : stepsServed.get(to);
    if (served)
      purposes.set(to, {
        layers: served.slice(0, MOST_LAYERS).map((own) => attack.layers[own]),
        hasMore: served.length > MOST_LAYERS,
      });
    // A last step without a prize is an end in itself, as in an attack on a `safe` layer.
    const ends = served ?? [step];
    for (const earlier of from === OUTSIDE ? needs : [from, ...needs]) {
      const all = new Set([...ends, ...(stepsServed.get(earlier) ?? [])]);
      stepsServed.set(earlier, [...all].sort((a, b) => a - b).slice(0, MOST_LAYERS + 1));
    }
  }
  return purposes;
}
