// The best plan: the options within the money that leave the worst attacker least.
//
// A greedy plan comes first, so that there is always an answer. Then two exact searches take turns,
// each with four times the effort of its last turn, and share the best plan; whichever suits the
// instance proves it. The game's table grows with the effort, and with it the lower bound.
import { HELD, type Clock } from '../answer';
import { cheapestRoutes, findAttack } from '../solver';
import { OUTSIDE, type Threat } from '../threat';
import { blowsAgainst, branchOnAttacks, surviving } from './branching';
import { Tables } from './tables';
import { Contest, type Option, type Plan, type Strike } from './contest';

const FIRST_EFFORT = 1 << 20;
const EFFORT_PER_CELL = 16;
const GREEDY_BATCHES = 12;

export function bestPlan(
  threats: readonly Threat[],
  options: readonly Option[],
  money: number,
  clock: Clock,
  onProgress?: (plan: Plan) => void,
): Plan {
  if (threats.length === 0) return { chosen: [], lower: 0, upper: 0, isMinimal: true };
  const useful = usefulOptions(threats, options, money);
  const priced = useful.filter(({ price }) => price > 0);
  const contest = new Contest(
    threats,
    priced,
    useful.filter(({ price }) => price === 0),
    money,
    clock,
  );

  const undefended = contest.judge([]);
  let lower = Math.max(
    surviving(undefended.attack.lower, blowsAgainst(undefended, priced, money), 0, money),
    ...threats.map((threat) => findAttack(contest.under(threat, priced), clock).lower),
  );
  buyGreedily(contest, undefended);

  const current = (): Plan => {
    const isMinimal = contest.trim();
    const best = new Set(contest.best);
    const chosen = [...options.keys()].filter((index) => best.has(options[index]));
    return { chosen, lower: Math.min(lower, contest.upper), upper: contest.upper, isMinimal };
  };
  // The game is played along a tree.
  const tables = threats[0].network.end && new Tables(contest, undefended.attack.lower);
  for (let effort = FIRST_EFFORT; lower < contest.upper && !clock.expired(); effort *= 4) {
    const plan = current();
    onProgress?.(plan);
    let isCovered = branchOnAttacks(contest, contest.work + effort / 4);
    if (!isCovered && tables?.refine(effort / EFFORT_PER_CELL)) {
      lower = Math.max(lower, tables.bound);
      isCovered = lower >= contest.upper || tables.play(contest.work + effort);
    }
    if (!isCovered) continue;
    lower = Math.max(lower, Math.min(contest.upper, contest.doubt));
    break;
  }
  return current();
}

/** Leaves out the options that change nothing, and those under a seal that costs no more. */
function usefulOptions(
  threats: readonly Threat[],
  options: readonly Option[],
  money: number,
): Option[] {
  const { from, to, cost, end } = threats[0].network;
  const routes = threats.map(cheapestRoutes);
  const isOpenTo = (edge: number, threat: number): boolean => {
    const before = from[edge] === OUTSIDE ? 0 : routes[threat].cost[from[edge]];
    return routes[threat].edge[to[edge]] !== HELD && before + cost[edge] <= threats[threat].budget;
  };
  const effective = options.filter(
    ({ edge, adds, price }) =>
      adds > 0 && price <= money && threats.some((_, threat) => isOpenTo(edge, threat)),
  );
  // Only in a tree does a seal stop all that lies behind it.
  if (!end) return effective;
  const cheapestSeal = new Float64Array(to.length).fill(Infinity);
  for (const { edge, adds, price } of effective) {
    const stopsAll = adds === Infinity && routes.every((own) => own.edge[to[edge]] !== HELD);
    if (stopsAll) cheapestSeal[edge] = Math.min(cheapestSeal[edge], price);
  }
  const above = (edge: number): number =>
    from[edge] === OUTSIDE ? Infinity : cheapestSeal[from[edge]];
  for (let edge = 0; edge < to.length; edge++)
    cheapestSeal[edge] = Math.min(cheapestSeal[edge], above(edge));
  return effective.filter(({ edge, price }) => price < above(edge));
}

/** Buys what hurts the current attack most for its price, a share of the money at a time. */
function buyGreedily(contest: Contest, undefended: Strike): void {
  const bought = new Set<Option>();
  let strike = undefended;
  let money = contest.money;
  for (let batches = GREEDY_BATCHES; batches > 0; batches--) {
    // Out of time, it spends the rest at once: a rough plan is still better than none.
    if (contest.clock.expired()) batches = 1;
    const keep = money - money / batches;
    const before = bought.size;
    for (const { option } of blowsAgainst(strike, contest.options, money)) {
      if (bought.has(option) || option.price > money) continue;
      bought.add(option);
      money -= option.price;
      if (money <= keep) break;
    }
    if (bought.size === before) return;
    strike = contest.judge([...bought]);
  }
}
