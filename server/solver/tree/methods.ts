// The three questions about one attacker, by each method.
import type { Clock, Ranking, Seal, Candidates, Method } from '../answer';
import { attackOn, type TreeAttack } from './attack';
import { approximateAttack, approximateRanking, quickAttack } from './approximation';
import { searchBestEdge, searchRanking } from './best-edge';
import { commonFactor, divideDown, sum } from '../numbers';
import { bestOf, SealBounds } from './seal-bounds';
import { searchAttack } from './search';
import { costAxis, prizeAxis, Table, tableOrder } from './table';
import { withinReach, type Tree } from './tree';

/** One attacker's view of a system. */
export interface Instance {
  tree: Tree;
  budget: number;
}

/** Up to this many cells, a table is as quick as the search, and finds the cheapest optimal attack. */
const SMALL_TABLE = 40_000;
/** Up to this many, one table ranks all edges in under a second whatever the instance. */
const RANKING_TABLE = 200_000_000;
const MAX_RANKING_WIDTH = 250_000;

/** The table methods and `fptas` may throw TableTooLarge; `auto` never does. */
export function optimalAttack(
  instance: Instance,
  method: Method,
  clock: Clock,
  onProgress?: (attack: TreeAttack) => void,
): TreeAttack {
  const { tree, budget } = instance;
  if (method.name === 'fptas') return approximateAttack(tree, budget, method.epsilon, clock);
  const over = method.name === 'auto' ? narrowerTable(instance, SMALL_TABLE) : method.name;
  if (!over) return searchAttack(tree, budget, clock, { onProgress });
  const { table } = tableFor(instance, over, clock);
  const layers = table.fill() ? table.attack() : undefined;
  return layers ? attackOn(tree, layers) : quickAttack(tree, budget);
}

/** `attack` is the answer of `optimalAttack`. Undefined where no edge may be sealed. */
export function bestEdge(
  instance: Instance,
  candidates: Candidates,
  attack: TreeAttack,
  method: Method,
  clock: Clock,
): Seal | undefined {
  const { tree, budget } = instance;
  if (method.name === 'auto') return searchBestEdge(tree, budget, candidates, attack, clock);
  const ranking =
    method.name === 'fptas'
      ? approximateRanking(tree, budget, candidates, attack, method.epsilon, clock, false)
      : rankEdges(instance, candidates, attack, method, clock);
  return bestOf(tree, candidates, ranking);
}

export function rankEdges(
  instance: Instance,
  candidates: Candidates,
  attack: TreeAttack,
  method: Method,
  clock: Clock,
): Ranking {
  const { tree, budget } = instance;
  if (method.name === 'fptas')
    return approximateRanking(tree, budget, candidates, attack, method.epsilon, clock, true);
  const cells = Math.min(RANKING_TABLE, tree.size * MAX_RANKING_WIDTH);
  const over = method.name === 'auto' ? narrowerTable(instance, cells) : method.name;
  if (!over) return searchRanking(tree, budget, candidates, attack, clock);
  const { table, unit } = tableFor(instance, over, clock);
  const optima = table.fill()
    ? table.optimaWithout(tree.size)?.map((optimum) => optimum * unit)
    : undefined;
  if (optima) return { lower: optima, upper: optima.slice() };
  const { lower, upper } = new SealBounds(tree, budget, attack);
  return { lower, upper };
}

type TableName = 'cost-table' | 'prize-table';

/** The smaller of the two tables, if it has at most this many cells. */
function narrowerTable({ tree, budget }: Instance, cells: number): TableName | undefined {
  // A tree this large hardly ever has a table this small, and looking costs a pass over it.
  if (tree.size > cells / 40) return undefined;
  const reached = withinReach(tree, budget);
  const overCosts = costAxis(reached, budget).width;
  const overPrizes = sum(reached.prize) / commonFactor(reached.prize);
  if (Math.min(overCosts, overPrizes) * tree.size > cells) return undefined;
  return overCosts <= overPrizes ? 'cost-table' : 'prize-table';
}

/** `unit` turns the table's optima into prizes. */
function tableFor(
  { tree, budget }: Instance,
  name: TableName,
  clock: Clock,
): { table: Table; unit: number } {
  const ordered = tableOrder(tree, budget);
  if (name === 'cost-table') return { table: new Table(costAxis(ordered, budget), clock), unit: 1 };
  const unit = commonFactor(ordered.prize);
  const most = divideDown(quickAttack(tree, budget).upper, unit);
  const steps = ordered.prize.map((prize) => prize / unit);
  return { table: new Table(prizeAxis(ordered, budget, steps, most), clock), unit };
}
