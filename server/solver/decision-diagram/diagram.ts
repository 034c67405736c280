// All attacks of one attacker as a zero-suppressed decision diagram (Minato 1993), built by
// frontier-based search (Kawahara, Inoue, Iwashita and Minato 2017).
//
// Each node decides one edge. A path from the root to ACCEPT takes the edges of one attack, and every
// attack has such a path. Paths share a node when they agree on all that later steps depend on.
import { narrowOrder } from './order';
import { layersAmongCycles, layersOf, type Step } from './steps';

export const REJECT = 0;
export const ACCEPT = 1;

/** Each node comes after both of its children. */
export interface Diagram {
  root: number;
  edge: Int32Array;
  ifSkipped: Int32Array;
  ifTaken: Int32Array;
}

/** A set of open layers must fit into one character of a state's key. */
const MOST_OPEN_LAYERS = 16;

/** One level with this share of all the states allowed shows early that there will be too many. */
const WIDEST_SHARE = 0.05;

/** What the steps so far have done to the open layers. A set of them has a bit for each one's slot. */
interface State {
  entered: number;
  /** The layers that a taken step relies on, and that a later step must still enter. */
  owed: number;
  /** For each slot, the owed layers that its layer relies on. Entering one of them from it would be a circle. */
  reliesOn: readonly number[];
}

/** A step, in terms of slots. */
interface Level {
  edge: number;
  headSlot: number;
  tails: number;
  /** Empty unless the step may lie on a cycle. */
  cyclicTails: number;
  /** The open layers that a later step enters, and those that a later step has as a tail. */
  enteredLater: number;
  tailLater: number;
}

/** Undefined if too many layers are open at once, or if it takes more than `mostStates`. */
export function buildDiagram(steps: readonly Step[], mostStates: number): Diagram | undefined {
  // Each step has a state at least.
  if (steps.length > mostStates) return undefined;
  const order = narrowOrder(steps, MOST_OPEN_LAYERS);
  const levels = order && levelsOf(order);
  if (!levels) return undefined;
  // For each level and state, the next level's states after skipping and after taking the step.
  const successors: number[][] = [];
  let states: State[] = [{ entered: 0, owed: 0, reliesOn: [] }];
  let stateCount = 0;
  for (const level of levels) {
    stateCount += states.length;
    if (stateCount > mostStates || states.length > WIDEST_SHARE * mostStates) return undefined;
    const next = new StateSet();
    const own: number[] = [];
    for (const state of states)
      own.push(next.add(closed(state, level)), next.add(closed(taken(state, level), level)));
    successors.push(own);
    states = next.all;
  }
  return reduced(levels, successors);
}

function levelsOf(steps: readonly Step[]): Level[] | undefined {
  const cyclic = layersAmongCycles(steps);
  const lastAsHead = new Map(steps.map(({ head }, place) => [head, place]));
  const lastAsTail = new Map(steps.flatMap(({ tails }, place) => tails.map((own) => [own, place])));
  const slots: (number | undefined)[] = Array.from({ length: MOST_OPEN_LAYERS }, () => undefined);
  const slotsWhere = (holds: (layer: number) => boolean): number =>
    slots.reduce<number>(
      (set, layer, slot) => (layer !== undefined && holds(layer) ? set | (1 << slot) : set),
      0,
    );

  const levels: Level[] = [];
  for (const [place, step] of steps.entries()) {
    const { edge, head, tails } = step;
    for (const layer of layersOf(step)) {
      if (slots.includes(layer)) continue;
      if (!slots.includes(undefined)) return undefined;
      slots[slots.indexOf(undefined)] = layer;
    }
    const level = {
      edge,
      headSlot: slots.indexOf(head),
      tails: slotsWhere((layer) => tails.includes(layer)),
      cyclicTails: slotsWhere((own) => cyclic.has(head) && cyclic.has(own) && tails.includes(own)),
      enteredLater: slotsWhere((layer) => (lastAsHead.get(layer) ?? 0) > place),
      tailLater: slotsWhere((layer) => (lastAsTail.get(layer) ?? 0) > place),
    };
    levels.push(level);
    for (const slot of slots.keys())
      if (!has(level.enteredLater | level.tailLater, slot)) slots[slot] = undefined;
  }
  return levels;
}

function has(set: number, slot: number): boolean {
  return (set & (1 << slot)) !== 0;
}

/** Undefined if the step's layer has been entered already, or would rely on itself. */
function taken(state: State, { headSlot, tails, cyclicTails }: Level): State | undefined {
  const { entered, owed, reliesOn } = state;
  const head = 1 << headSlot;
  let reliances = cyclicTails & ~entered;
  for (let slot = 0; slot < reliesOn.length; slot++)
    if (has(cyclicTails, slot)) reliances |= reliesOn[slot];
  if ((entered | reliances) & head) return undefined;

  const updated = reliesOn.map((own) => (own & head ? (own & ~head) | reliances : own));
  if (reliances !== 0) {
    while (updated.length < headSlot) updated.push(0);
    updated[headSlot] = reliances;
  }
  return {
    entered: entered | head,
    owed: (owed | tails) & ~(entered | head),
    reliesOn: updated,
  };
}

/** Forgets what no later step asks about. Undefined if a layer is owed that none of them enters. */
function closed(state: State | undefined, { enteredLater, tailLater }: Level): State | undefined {
  if (!state || state.owed & ~enteredLater) return undefined;
  const reliesOn = state.reliesOn.map((own, slot) => (has(tailLater, slot) ? own : 0));
  while (reliesOn.at(-1) === 0) reliesOn.pop();
  return { entered: state.entered & (enteredLater | tailLater), owed: state.owed, reliesOn };
}

const NO_STATE = -1;

class StateSet {
  readonly all: State[] = [];
  private readonly places = new Map<string, number>();

  /** Returns its place in `all`. */
  add(state: State | undefined): number {
    if (!state) return NO_STATE;
    const key = String.fromCharCode(state.entered, state.owed, ...state.reliesOn);
    let place = this.places.get(key);
    if (place === undefined) {
      place = this.all.push(state) - 1;
      this.places.set(key, place);
    }
    return place;
  }
}

/** From the last level up: states with the same children are one node, and a step that cannot be taken is none. */
function reduced(levels: readonly Level[], successors: readonly number[][]): Diagram {
  const edge = [-1, -1];
  const ifSkipped = [REJECT, ACCEPT];
  const ifTaken = [REJECT, REJECT];
  let nodesBelow = [ACCEPT];
  for (let place = levels.length - 1; place >= 0; place--) {
    const children = successors[place].map((state) =>
      state === NO_STATE ? REJECT : nodesBelow[state],
    );
    const known = new Map<number, number>();
    const countBelow = edge.length;
    nodesBelow = [];
    for (let entry = 0; entry < children.length; entry += 2) {
      const skipping = children[entry];
      const taking = children[entry + 1];
      const key = skipping * countBelow + taking;
      let node = taking === REJECT ? skipping : known.get(key);
      if (node === undefined) {
        node = edge.push(levels[place].edge) - 1;
        ifSkipped.push(skipping);
        ifTaken.push(taking);
        known.set(key, node);
      }
      nodesBelow.push(node);
    }
  }
  return {
    root: nodesBelow[0],
    edge: Int32Array.from(edge),
    ifSkipped: Int32Array.from(ifSkipped),
    ifTaken: Int32Array.from(ifTaken),
  };
}
