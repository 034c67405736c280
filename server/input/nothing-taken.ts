// Why no attack on an imported system takes anything, where no budget and no estimate could change that.
import { OUTSIDE, type Edge, type Layer, type System } from '../model/system';
import { quotedList } from './notices';

const ADD_ENTRIES =
  "Add routes 'from outside', or name the entries with '--entry' on the command line.";

/** Undefined if some prize can be reached. An estimate may still lack its value. */
export function whyNothingIsTaken(system: System): string | undefined {
  const reached = reachedLayers(system);
  if (reached.some(mayHoldPrize)) return undefined;
  if (reached.length === 0)
    return `Nothing is entered from the outside, so only an insider takes anything. ${ADD_ENTRIES}`;
  const prized = system.layers.filter(mayHoldPrize);
  if (prized.length === 0)
    return 'No layer holds a prize, so an attacker takes nothing. Give a prize to each layer that you would not want to lose.';
  return `An attacker takes nothing, whatever the budget: the outside reaches only ${namesOf(reached)}, and no open edge leads on to the prizes, which lie in ${namesOf(prized)}. Check which way the links run, and whether an entry is missing.`;
}

const namesOf = (layers: Layer[]): string => quotedList(layers.map(({ name }) => name));

/** A missing value is NaN. */
const mayHoldPrize = ({ prize }: Layer): boolean => prize !== 0;

function reachedLayers({ layers, edges }: System): Layer[] {
  // Shifted by one, so that the outside has a slot.
  const waitingAt = Array.from({ length: layers.length + 1 }, (): Edge[] => []);
  for (const edge of edges.filter(({ cost }) => cost !== Infinity))
    for (const tail of [edge.from, ...edge.needs]) waitingAt[tail + 1].push(edge);
  const missing = edges.map(({ needs }) => 1 + needs.length);
  const reached = new Set([OUTSIDE]);
  // A loop over a set also visits what is added on the way.
  for (const at of reached)
    for (const { index, to } of waitingAt[at + 1]) if (--missing[index] === 0) reached.add(to);
  return layers.filter(({ index }) => reached.has(index));
}
