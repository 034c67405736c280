// The optimal attack where many layers are needed and many hold prizes, by branch and cut.
//
// Let the variables of the program take fractions, and solve that. Round the answer to a real attack,
// and add rows that it breaks. Fix every variable whose other value cannot beat the best attack, and
// repeat while the program shrinks. Then branch: dive towards the nearer value, and go on from the
// best bound once the dive ends.
//
// Invariant: if any attack reaches the target, one is a solution in a branch that is still open.
import type { Attack, Clock, Goal } from '../../answer';
import { NodeQueue } from '../../network/node-queue';
import { sum } from '../../numbers';
import type { Network, Threat } from '../../threat';
import { Incumbent } from '../incumbent';
import { PartialAttack } from '../partial-attack';
import { fixBeyondGap, proofFrom } from './bound';
import { weightiestFraction } from './branching';
import { brokenCuts, withCuts, type Cut } from './cuts';
import { Formulation } from './formulation';
import { FREE, freeCount, type Subproblem } from './program';
import { compacted, propagate } from './reduce';
import { roundedAttack } from './rounding';
import { Simplex } from './simplex';

/** In one branch. Past that, branching gains more. */
const MOST_CUT_ROUNDS = 20;
/** Rounding works on the whole system, so it waits until the programs solved since add up to so many whole ones. */
const PROGRAMS_BETWEEN_ROUNDINGS = 12;
/** A program is rebuilt once only this share of its variables is free. */
const WORTH_COMPACTING = 0.6;
/** A bound earns another if it fixes this share of the free variables. */
const WORTHWHILE_FIXING = 0.2;
const BYTES_PER_ENTRY = 40;

interface Branch {
  subproblem: Subproblem;
  /** No attack in it takes more. */
  bound: number;
}

/** With few prizes or many ways into each layer, the program needs too many cuts, and landmarks do better. */
const SUITED = { leastPrizes: 5, mostEdgesPerLayer: 5, mostEdges: 25_000 };
/** Past this total, the margin for rounding outgrows one step of prize, and bounds prove little. */
const MOST_PRIZE = 2 ** 44;

export function suitsBranchAndCut({ to, prize }: Network): boolean {
  const mostEdges = Math.min(SUITED.mostEdges, SUITED.mostEdgesPerLayer * prize.length);
  const prizeCount = prize.filter((own) => own > 0).length;
  return to.length <= mostEdges && prizeCount >= SUITED.leastPrizes && sum(prize) <= MOST_PRIZE;
}

export function branchAndCut(threat: Threat, clock: Clock, goal: Goal): Attack {
  return new BranchAndCut(threat, clock, goal).run();
}

class BranchAndCut {
  private readonly start: PartialAttack;
  private readonly formulation: Formulation;
  private readonly best: Incumbent;
  private readonly queue = new NodeQueue<Branch>(
    ({ subproblem }) => BYTES_PER_ENTRY * subproblem.program.rows.index.length,
  );
  private inHand: Branch | undefined;
  private simplex: Simplex | undefined;
  private hasCuts = false;
  private isAtRoot = true;
  private entriesUntilRounding = 0;

  constructor(
    threat: Threat,
    private readonly clock: Clock,
    goal: Goal,
  ) {
    this.start = new PartialAttack(threat);
    this.start.takeForcedSteps();
    this.formulation = new Formulation(this.start.remainder(), this.start.prize);
    const { whole } = this.formulation;
    this.inHand = { subproblem: whole, bound: this.start.prize + sum(whole.program.prize) };
    this.best = new Incumbent(threat, goal, () =>
      Math.max(this.inHand?.bound ?? 0, this.queue.bound),
    );
  }

  run(): Attack {
    const { queue, best } = this;
    best.offer(this.start.taken);
    while (this.inHand) {
      const parts = this.inHand.bound < best.target ? [] : this.explore(this.inHand);
      for (const later of parts.slice(1)) queue.add(later);
      this.inHand = parts.at(0) ?? (queue.bound >= best.target ? queue.take() : undefined);
      this.isAtRoot = false;
      if (this.inHand && this.isOver()) break;
    }
    return best.answer;
  }

  private isOver(): boolean {
    return this.best.isEnough || this.clock.expired();
  }

  /** The parts of the branch that stay open: none, two, or all of it if the search is over. */
  private explore(branch: Branch): Branch[] {
    const { best, formulation } = this;
    for (let round = 0; this.reduce(branch); round++) {
      const { program, fixings } = branch.subproblem;
      const simplex = this.solve(branch.subproblem);
      const proof = proofFrom(simplex, fixings);
      branch.bound = Math.min(branch.bound, program.banked + Math.floor(proof.bound));
      if (branch.bound < best.target) break;

      const values = formulation.wholeValues(program, simplex.value);
      const fraction = weightiestFraction(simplex, fixings);
      if (fraction === undefined) this.offerSolution(values);
      if (this.entriesUntilRounding <= 0) this.offerRounded(values);
      if (branch.bound < best.target) break;
      if (this.isOver()) return [branch];

      const cuts = round < MOST_CUT_ROUNDS ? this.seekCuts(values, fraction === undefined) : [];
      const free = freeCount(fixings);
      const fixed = fixBeyondGap(proof, proof.bound - (best.target - program.banked), fixings);
      branch.subproblem = { program, fixings, isBasic: simplex.savedBasis() };
      if (cuts.length > 0) branch.subproblem = withCuts(branch.subproblem, cuts, values);
      else if (fixed <= WORTHWHILE_FIXING * free) return halves(branch, fraction, simplex.value);
    }
    return [];
  }

  /** Where the root has none, a branch seldom does, unless its solution is whole and yet no attack. */
  private seekCuts(values: Float64Array, isWhole: boolean): Cut[] {
    if (!this.isAtRoot && !this.hasCuts && !isWhole) return [];
    const cuts = brokenCuts(this.formulation, values, this.clock);
    if (cuts.length === 0) return cuts;
    this.hasCuts = true;
    // Values that break a row round badly, and the root's attack decides how much can be fixed.
    if (this.isAtRoot) this.entriesUntilRounding = 0;
    return cuts;
  }

  /** False if nothing is left to decide in it. */
  private reduce(branch: Branch): boolean {
    const { program, fixings } = branch.subproblem;
    if (!propagate(program, fixings)) return false;
    const free = freeCount(fixings);
    if (free === 0) this.offerSolution(this.formulation.wholeValues(program, fixings));
    else if (free < WORTH_COMPACTING * fixings.length)
      branch.subproblem = compacted(branch.subproblem);
    return free > 0;
  }

  private solve({ program, fixings, isBasic }: Subproblem): Simplex {
    if (this.simplex?.program !== program) this.simplex = new Simplex(program);
    this.entriesUntilRounding -= program.rows.index.length;
    this.simplex.solve(fixings, isBasic, this.best.target, this.clock);
    return this.simplex;
  }

  /** Rounding errors may have let the values exceed the budget. */
  private offerSolution(values: Float64Array): void {
    const { cost, budget } = this.formulation.remainder;
    const use = this.formulation.useOfEdges(values);
    const edges: number[] = [];
    for (let edge = 0; edge < use.length; edge++) if (use[edge] > 0.5) edges.push(edge);
    if (edges.reduce((total, edge) => total + cost[edge], 0) <= budget)
      this.best.offer([...this.start.taken, ...edges]);
  }

  private offerRounded(values: Float64Array): void {
    const { best, formulation } = this;
    const use = formulation.useOfEdges(values);
    const { edges, prize } = roundedAttack(formulation.remainder, use, best.target, this.clock);
    if (prize > best.prize) best.offer([...this.start.taken, ...edges]);
    this.entriesUntilRounding =
      PROGRAMS_BETWEEN_ROUNDINGS * formulation.whole.program.rows.index.length;
  }
}

/** The half that is nearer to the values comes first. With no free fraction, any free variable will do. */
function halves(
  { subproblem, bound }: Branch,
  fraction: number | undefined,
  values: Float64Array,
): Branch[] {
  const { fixings } = subproblem;
  const variable =
    fraction !== undefined && fixings[fraction] === FREE ? fraction : fixings.indexOf(FREE);
  return (values[variable] > 0.5 ? [1, 0] : [0, 1]).map((value) => ({
    subproblem: { ...subproblem, fixings: fixings.with(variable, value) },
    bound,
  }));
}
