// Decides the options in the game tree's order, depth first. Each node carries every attacker's
// undominated replies to the decisions so far; with the game's value for the rest, they bound all
// plans below the node. Only the plans that no bound rules out are solved.
import { divideDown } from '../numbers';
import type { GameTree } from './game-tree';
import type { PlanSearch } from './plan-search';
import type { Game } from './game';
import type { Option } from './option';

/** Cost, prize, cost, prize, …, ascending in both. */
type Replies = number[];

/** The replies at one position, and behind them those that skipped ahead to later ones. */
interface ReplyList {
  position: number;
  replies: Replies;
  later?: ReplyList;
}

interface Node {
  position: number;
  money: number;
  bought?: { option: Option; before: Node['bought'] };
  /** The options with several shares that have been decided, and whether each was bought. */
  shared: ReadonlyMap<Option, boolean>;
  /** The least price of an option that was passed over. */
  cheapestPassed: number;
  /** One for each attacker. */
  replyLists: ReplyList[];
  bound: number;
}

const WORK_PER_REPLY = 15;
const WORK_PER_NODE = 300;

export class GameSearch {
  /** The sum of the prices from each position on. */
  private readonly pricesAhead: Float64Array;
  /** The positions of each option that has several. */
  private readonly positionsOf = new Map<Option, number[]>();

  /** `slack` is how far below the truth each game may be, where nothing is bought. */
  constructor(
    private readonly search: PlanSearch,
    private readonly gameTree: GameTree,
    private readonly games: Game[],
    private readonly slack: number[],
  ) {
    this.pricesAhead = new Float64Array(gameTree.size + 1);
    for (let position = gameTree.size - 1; position >= 0; position--) {
      const price = gameTree.shares[position]?.option.price;
      this.pricesAhead[position] = this.pricesAhead[position + 1] + (price ?? 0);
    }
    gameTree.shares.forEach((share, position) => {
      if (!share || share.option.raises.length + share.option.cuts.length < 2) return;
      this.positionsOf.set(share.option, [...(this.positionsOf.get(share.option) ?? []), position]);
    });
  }

  /** Returns whether every plan was covered before the search had to pause. */
  run(workLimit: number): boolean {
    const { search, gameTree } = this;
    const replyLists = this.games.map((): ReplyList => ({ position: 0, replies: [0, 0] }));
    const stack: Node[] = [
      {
        position: 0,
        money: search.money,
        shared: new Map(),
        cheapestPassed: Infinity,
        replyLists,
        bound: 0,
      },
    ];
    for (let node = stack.pop(); node; node = stack.pop()) {
      // A plan that could still afford an option it passed over is no better than the one that buys it.
      const isDominated = node.money - this.pricesAhead[node.position] >= node.cheapestPassed;
      if (node.bound >= search.cutoff || isDominated) continue;
      if (search.mustPause(workLimit)) return false;
      if (node.position === gameTree.size) {
        search.evaluate(purchasesOf(node));
        continue;
      }
      const option = gameTree.shares[node.position]?.option;
      const decision = option && node.shared.get(option);
      const children = [this.child(node, decision ?? false)];
      if (option && decision === undefined && option.price <= node.money)
        children.push(this.child(node, true));
      stack.push(...children.sort((a, b) => b.bound - a.bound));
    }
    return true;
  }

  private child(node: Node, isBought: boolean): Node {
    const { gameTree, games } = this;
    const share = gameTree.shares[node.position];
    const option = share && !node.shared.has(share.option) ? share.option : undefined;
    const money = node.money - (option && isBought ? option.price : 0);
    const shared =
      option && this.positionsOf.has(option)
        ? new Map(node.shared).set(option, isBought)
        : node.shared;
    // Under an edge that is sealed to everyone, there is nothing left to decide.
    const isSealed =
      isBought && gameTree.attackers.every(({ adds }) => adds[node.position] === Infinity);
    const position = isSealed ? gameTree.end[node.position] : node.position + 1;
    const replyLists = node.replyLists.map((list, threat) =>
      this.advance(list, threat, position, isBought),
    );
    const moneyLeft = money + this.paidAhead(shared, position);
    let bound = 0;
    replyLists.forEach((first, threat) => {
      for (let list: ReplyList | undefined = first; list; list = list.later) {
        const { replies } = list;
        for (let index = 0; index < replies.length; index += 2) {
          bound = Math.max(
            bound,
            replies[index + 1] + games[threat].lowerBound(list.position, moneyLeft, replies[index]),
          );
        }
        this.search.context.work += WORK_PER_NODE + WORK_PER_REPLY * replies.length;
      }
    });
    const passed = option && !isBought ? option.price : Infinity;
    const bought = option && isBought ? { option, before: node.bought } : node.bought;
    return {
      position,
      money,
      bought,
      shared,
      cheapestPassed: Math.min(node.cheapestPassed, passed),
      replyLists,
      bound,
    };
  }

  /** The game does not know what was bought, so it is given the money for the shares still to come. */
  private paidAhead(shared: Node['shared'], position: number): number {
    let paid = 0;
    for (const [option, isBought] of shared) {
      if (!isBought) continue;
      for (const place of this.positionsOf.get(option) ?? [])
        if (place >= position) paid += this.gameTree.shares[place]?.price ?? 0;
    }
    return paid;
  }

  private advance(
    { position, replies, later }: ReplyList,
    threat: number,
    next: number,
    isBought: boolean,
  ): ReplyList {
    const { moves, adds } = this.gameTree.attackers[threat];
    const end = this.gameTree.end[position];
    const skipped =
      later?.position === end
        ? { ...later, replies: this.merge(threat, end, later.replies, replies, 0, 0) }
        : { position: end, replies, later };
    const cut = isBought ? (this.gameTree.shares[position]?.cut ?? 0) : 0;
    let taken = next === end ? skipped.replies : [];
    const added = isBought ? adds[position] : 0;
    if (added !== Infinity) {
      for (const { cost, prize } of moves[position])
        taken = this.merge(threat, next, taken, replies, cost + added, prize - cut);
    }
    return { position: next, replies: taken, later: next === end ? skipped.later : skipped };
  }

  /** Dropping a reply can only lower a bound, so this drops all that are unlikely to matter. */
  private merge(
    threat: number,
    position: number,
    plain: Replies,
    shifted: Replies,
    addedCost: number,
    addedPrize: number,
  ): Replies {
    const game = this.games[threat];
    const { budget } = this.gameTree.attackers[threat];
    const needed = this.search.cutoff - this.slack[threat];
    const merged: Replies = [];
    let richest = -1;
    let lastColumn = -1;
    for (let inPlain = 0, inShifted = 0; inPlain < plain.length || inShifted < shifted.length;) {
      const plainCost = inPlain < plain.length ? plain[inPlain] : Infinity;
      const shiftedCost = inShifted < shifted.length ? shifted[inShifted] + addedCost : Infinity;
      const cost = Math.min(plainCost, shiftedCost);
      if (cost > budget) break;
      let prize: number;
      if (plainCost === cost) {
        prize = plain[inPlain + 1];
        inPlain += 2;
      } else {
        prize = shifted[inShifted + 1] + addedPrize;
        inShifted += 2;
      }
      if (prize <= richest) continue;
      richest = prize;
      if (prize + game.lowerBound(position, 0, cost) < needed) continue;
      const column = divideDown(budget - cost, game.costUnit);
      if (column === lastColumn) merged.length -= 2;
      lastColumn = column;
      merged.push(cost, prize);
    }
    this.search.context.work += WORK_PER_REPLY * (plain.length + shifted.length);
    return merged;
  }
}

function purchasesOf({ bought }: Node): Option[] {
  const options: Option[] = [];
  for (let link = bought; link; link = link.before) options.push(link.option);
  return options.reverse();
}
