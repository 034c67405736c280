// Works out what one plan leaves, starting from the kept attacks and adding to them.
import { edgesPassed, type Bounds, type Clock } from '../answer';
import type { CurveSolver } from '../decision-diagram/curve-solver';
import { defended, type Option } from '../defense/option';
import { canTake } from '../solver';
import type { Threat } from '../threat';
import { remember, type Opponent } from './opponents';
import type { AttackEdges, ExactBounds } from './problem';
import { RangePrizes, richerThan, sumOver } from './range-prizes';

export interface Evaluation {
  /** Absent if the plan breaks a demand, or could not be shown to meet it. */
  loss?: ExactBounds;
  /** The same for each attacker, by its undefended threat. */
  lossTo?: ReadonlyMap<Threat, ExactBounds>;
  /** False where a solve ended with too little proven. */
  isConclusive: boolean;
  /** The lower bound or the broken demand holds for any plan that adds none of these. */
  helpfulOptions: number[];
}

interface Attacker {
  opponent: Opponent;
  prizes: RangePrizes;
}

/** `isSettled` says whether these bounds on the loss are all that the caller needs to know. */
export function evaluate(
  opponents: readonly Opponent[],
  options: readonly Option[],
  chosen: readonly number[],
  clock: Clock,
  isSettled: (loss: ExactBounds) => boolean,
): Evaluation {
  const bought = chosen.map((option) => options[option]);
  const isBought = new Uint8Array(options.length);
  for (const option of chosen) isBought[option] = 1;
  const helpfulOptions = new Set<number>();
  const noteHelpful = (touching: readonly number[]): void => {
    for (const option of touching) helpfulOptions.add(option);
  };
  const attackers: Attacker[] = [];
  for (const opponent of opponents) {
    const { limit, kept, firstBudget, curveSolver } = opponent;
    const threat = defended(opponent.threat, bought, opponent.ignoresCuts);
    keepRoughAttacks(opponent, threat, isBought, clock);
    const known = kept.curveUnder(isBought, firstBudget);
    if (limit === undefined) {
      for (const { attack } of known) noteHelpful(kept.optionsTouching(attack));
      attackers.push({ opponent, prizes: new RangePrizes(threat, firstBudget, known) });
      continue;
    }
    const breach = known.find(({ prize }) => prize > limit);
    if (breach) return { isConclusive: true, helpfulOptions: kept.optionsTouching(breach.attack) };
    const attack = attackPast(limit, threat, curveSolver, clock);
    if (attack.lower > limit) return { isConclusive: true, helpfulOptions: kept.add(attack.edges) };
    if (attack.upper > limit) return { isConclusive: false, helpfulOptions: [] };
  }

  // These are not remembered: finding one again takes less time than it would cost each later search.
  for (const { opponent, prizes } of attackers) {
    if (clock.expired()) break;
    for (const richer of prizes.solveAtOnce(opponent.curveSolver, clock))
      noteHelpful(opponent.kept.add(richer));
  }

  const solveFor = ({ opponent, prizes }: Attacker): void => {
    const richer = prizes.tighten(clock);
    if (!richer) return;
    noteHelpful(opponent.kept.add(richer));
    remember(opponent, richer);
  };
  const isOpen = (): boolean =>
    !isSettled(total(attackers.map(({ opponent, prizes }) => weighted(opponent, prizes.sum))));
  // Each attacker is solved once even with no time, so that the upper bound means something.
  if (isOpen()) attackers.filter(({ prizes }) => prizes.canTighten).forEach(solveFor);
  for (
    let next = mostDoubtful(attackers);
    next && isOpen() && !clock.expired();
    next = mostDoubtful(attackers)
  )
    solveFor(next);
  const losses = attackers.map(({ opponent, prizes }) =>
    weighted(opponent, sumOver(prizes.curve())),
  );
  const loss = total(losses);
  return {
    loss,
    lossTo: new Map(attackers.map(({ opponent }, place) => [opponent.threat, losses[place]])),
    helpfulOptions: [...helpfulOptions],
    isConclusive: loss.lower === loss.upper || isSettled(loss),
  };
}

function weighted({ weight }: Opponent, { lower, upper }: ExactBounds): ExactBounds {
  return { lower: weight * lower, upper: weight * upper };
}

function total(losses: readonly ExactBounds[]): ExactBounds {
  const sumOf = (end: keyof ExactBounds): bigint => losses.reduce((sum, own) => sum + own[end], 0n);
  return { lower: sumOf('lower'), upper: sumOf('upper') };
}

/** With them, most solves only have to prove that there is nothing better. */
function keepRoughAttacks(
  { roughSolver, kept, firstBudget }: Opponent,
  threat: Threat,
  isBought: Uint8Array,
  clock: Clock,
): void {
  if (roughSolver.edgeCount === 0 || clock.expired()) return;
  const known = kept.curveUnder(isBought, firstBudget);
  for (const { edges } of richerThan(known, roughSolver.solve(threat, firstBudget), firstBudget))
    kept.add(edges);
}

/** Of those that a solve can still tighten, the one whose bounds leave most of the loss in doubt. */
function mostDoubtful(attackers: readonly Attacker[]): Attacker | undefined {
  const doubtOf = ({ opponent, prizes: { sum } }: Attacker): bigint =>
    opponent.weight * (sum.upper - sum.lower);
  let most: Attacker | undefined;
  for (const attacker of attackers)
    if (attacker.prizes.canTighten && (!most || doubtOf(attacker) > doubtOf(most))) most = attacker;
  return most;
}

/** Its `lower` shows that the limit is broken, or its `upper` that it is not. */
function attackPast(
  limit: number,
  threat: Threat,
  curveSolver: CurveSolver,
  clock: Clock,
): Bounds & { edges: AttackEdges } {
  const optimal = curveSolver.solve(threat, threat.budget, clock)?.at(0);
  if (optimal) return { lower: optimal.prize, upper: optimal.prize, edges: optimal.edges };
  const attack = canTake(threat, limit + 1, clock);
  return { lower: attack.lower, upper: attack.upper, edges: edgesPassed(attack) };
}
