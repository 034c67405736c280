// Decides the options in the game tree's order, depth first. Each node carries every attacker's
// undominated replies to the decisions so far; with the game's value for the rest, they bound all
// plans below the node. Only the plans that no bound rules out are solved.
import { divideDown } from '../numbers';
import type { GameTree } from './game-tree';
import type { PlanSearch } from './plan-search';
import type { Game } from './game';
import { priceOf, type Option } from './option';
import { bundleOf, isUnconditional, priceWithNeeds } from './rules';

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
  /** The decided options that matter again later, and whether each was bought. */
  decided: ReadonlyMap<Option, boolean>;
  /** The least price of an option that was passed over, and that any plan could add. */
  cheapestPassed: number;
  /** One for each attacker. */
  replyLists: ReplyList[];
  bound: number;
}

const WORK_PER_REPLY = 15;
const WORK_PER_NODE = 300;

export class GameSearch {
  /** The most that can be spent from each position on. */
  private readonly pricesAhead: Float64Array;
  /** The positions of each option that matters again once it is decided: it has several, or is in a rule. */
  private readonly positionsOf = new Map<Option, number[]>();
  /** A demand may be about an attacker who is not in the game, and who starts behind a seal. */
  private readonly heldInDemands: ReadonlySet<number>;

  /** `slack` is how far below the truth each game may be, where nothing is bought. */
  constructor(
    private readonly search: PlanSearch,
    private readonly gameTree: GameTree,
    private readonly games: Game[],
    private readonly slack: number[],
  ) {
    this.pricesAhead = new Float64Array(gameTree.size + 1);
    for (let position = gameTree.size - 1; position >= 0; position--) {
      const share = gameTree.shares[position];
      this.pricesAhead[position] =
        this.pricesAhead[position + 1] + (share ? priceWithNeeds(share.option) : 0);
    }
    const needed = new Set(search.options.flatMap(({ needs }) => needs ?? []));
    for (const option of search.options) {
      const hasSeveralShares = option.raises.length + option.cuts.length > 1;
      if (hasSeveralShares || needed.has(option) || !isUnconditional(option))
        this.positionsOf.set(option, []);
    }
    gameTree.shares.forEach((share, position) => {
      if (share) this.positionsOf.get(share.option)?.push(position);
    });
    this.heldInDemands = new Set(
      search.context.problem.demands?.flatMap(({ threat }) => threat.held),
    );
  }

  /** Returns whether every plan was covered before the search had to pause. */
  run(workLimit: number): boolean {
    const { search, gameTree } = this;
    const replyLists = this.games.map((): ReplyList => ({ position: 0, replies: [0, 0] }));
    const stack: Node[] = [
      {
        position: 0,
        money: search.money,
        decided: new Map(),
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
      stack.push(...this.childrenOf(node).sort((a, b) => b.bound - a.bound));
    }
    return true;
  }

  private childrenOf(node: Node): Node[] {
    const option = this.gameTree.shares[node.position]?.option;
    const decision = option && node.decided.get(option);
    if (!option || decision !== undefined) return [this.child(node, decision ?? false, [])];
    const passed = this.child(node, false, [option]);
    const bundle = bundleOf(option, node.money, (other) => node.decided.get(other));
    return bundle ? [passed, this.child(node, true, bundle)] : [passed];
  }

  /** `options` are those that this step buys or passes over. */
  private child(node: Node, isBought: boolean, options: readonly Option[]): Node {
    const { gameTree, games } = this;
    const money = node.money - (isBought ? priceOf(options) : 0);
    let { decided, bought, cheapestPassed } = node;
    for (const option of options) {
      if (this.positionsOf.has(option)) decided = new Map(decided).set(option, isBought);
      if (isBought) bought = { option, before: bought };
      else if (isUnconditional(option)) cheapestPassed = Math.min(cheapestPassed, option.price);
    }
    // Under an edge that is sealed to everyone, there is nothing left to decide.
    const isSealed = isBought && this.sealsForEveryone(node.position);
    const position = isSealed ? gameTree.end[node.position] : node.position + 1;
    const replyLists = node.replyLists.map((list, threat) =>
      this.advance(list, threat, position, isBought),
    );
    const moneyLeft = money + this.paidAhead(decided, position);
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
    return { position, money, bought, decided, cheapestPassed, replyLists, bound };
  }

  private sealsForEveryone(position: number): boolean {
    const { attackers, shares } = this.gameTree;
    const share = shares[position];
    return (
      share !== undefined &&
      attackers.every(({ adds }) => adds[position] === Infinity) &&
      !this.heldInDemands.has(share.layer)
    );
  }

  /** The game does not know what was bought, so it is given the money for the shares still to come. */
  private paidAhead(decided: Node['decided'], position: number): number {
    let paid = 0;
    for (const [option, isBought] of decided) {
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
    const { moves, adds, cuts } = this.gameTree.attackers[threat];
    const end = this.gameTree.end[position];
    const skipped =
      later?.position === end
        ? { ...later, replies: this.merge(threat, end, later.replies, replies, 0, 0) }
        : { position: end, replies, later };
    const cut = isBought ? cuts[position] : 0;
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
