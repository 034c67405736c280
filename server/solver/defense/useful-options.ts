import { HELD } from '../answer';
import { cheapestRoutes } from '../solver';
import { OUTSIDE, type Threat } from '../threat';
import type { Option } from './option';
import { isUnconditional, priceWithNeeds } from './rules';

/** The options that a best plan may hold for their own effects, and all that those need. */
export function usefulOptions(
  threats: readonly Threat[],
  options: readonly Option[],
  money: number,
): Option[] {
  const wanted = usefulInThemselves(threats, options, money);
  const needed = wanted.filter(({ needs }) => needs?.length).flatMap(({ needs = [] }) => needs);
  return needed.length === 0 ? wanted : [...new Set([...wanted, ...needed])];
}

/** Leaves out the options that change nothing, and those under a seal that costs no more. */
function usefulInThemselves(
  threats: readonly Threat[],
  options: readonly Option[],
  money: number,
): Option[] {
  if (threats.length === 0) return [];
  const { from, to, cost, kind } = threats[0].network;
  const isOpen = new Uint8Array(to.length);
  const isHeld = new Uint8Array(threats[0].network.prize.length);
  const isInReach = isHeld.slice();
  for (const threat of threats) {
    const routes = cheapestRoutes(threat);
    for (const layer of threat.held) isHeld[layer] = isInReach[layer] = 1;
    for (let edge = 0; edge < to.length; edge++) {
      const before = from[edge] === OUTSIDE ? 0 : routes.leastCost[from[edge]];
      if (routes.edge[to[edge]] !== HELD && before + cost[edge] <= threat.budget)
        isOpen[edge] = isInReach[to[edge]] = 1;
    }
  }
  const effective = options.filter(
    (option) =>
      priceWithNeeds(option) <= money &&
      (option.raises.some(({ edge, adds }) => adds > 0 && isOpen[edge]) ||
        option.cuts.some(({ layer }) => isInReach[layer])),
  );
  // Only in a tree does a seal stop all that lies behind it.
  if (kind !== 'tree') return effective;

  const cheapestSeal = new Float64Array(to.length).fill(Infinity);
  // A seal with rules cannot stand in for another option in every plan.
  for (const { raises, price } of effective.filter(isUnconditional)) {
    for (const { edge, adds } of raises)
      if (adds === Infinity && !isHeld[to[edge]])
        cheapestSeal[edge] = Math.min(cheapestSeal[edge], price);
  }
  const above = (edge: number): number =>
    from[edge] === OUTSIDE ? Infinity : cheapestSeal[from[edge]];
  for (let edge = 0; edge < to.length; edge++)
    cheapestSeal[edge] = Math.min(cheapestSeal[edge], above(edge));
  return effective.filter(
    ({ raises, cuts, price }) =>
      raises.length !== 1 || cuts.length > 0 || price < above(raises[0].edge),
  );
}
