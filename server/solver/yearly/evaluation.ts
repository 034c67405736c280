// Works out what one plan leaves, starting from the kept attacks and adding to them.
import { edgesPassed, type Bounds, type Clock } from '../answer';
import type { CurveSolver } from '../decision-diagram/curve-solver';
import { defended, type Option } from '../defense/option';
import { canTake } from '../solver';
import type { Threat } from '../threat';
import { remember, type Opponent } from './opponents';
import type { AttackEdges, ExactBounds } from './problem';
import { RangePrizes, sumOver } from './range-prizes';

export interface Evaluation {
  /** Absent if the plan breaks a demand, or could not be shown to meet it. */
  loss?: ExactBounds;
  /** False where a solve ended with too little proven. */
  isConclusive: boolean;
  /** The lower bound or the broken demand holds for any plan that adds none of these. */
  helpfulOptions: number[];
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
  const helpfulOptions: number[] = [];
  const attackers: { opponent: Opponent; prizes: RangePrizes }[] = [];
  for (const opponent of opponents) {
    const { limit, kept, firstBudget, curveSolver } = opponent;
    const threat = defended(opponent.threat, bought, opponent.ignoresCuts);
    const known = kept.curveUnder(isBought, firstBudget);
    if (limit === undefined) {
      for (const { attack } of known) helpfulOptions.push(...kept.optionsTouching(attack));
      attackers.push({ opponent, prizes: new RangePrizes(threat, firstBudget, known) });
      continue;
    }
    const breach = known.find(({ prize }) => prize > limit);
    if (breach) return { isConclusive: true, helpfulOptions: kept.optionsTouching(breach.attack) };
    const attack = attackPast(limit, threat, curveSolver, clock);
    if (attack.lower > limit) return { isConclusive: true, helpfulOptions: kept.add(attack.edges) };
    if (attack.upper > limit) return { isConclusive: false, helpfulOptions: [] };
  }

  const total = (sumFor: (prizes: RangePrizes) => ExactBounds): ExactBounds => {
    const loss = { lower: 0n, upper: 0n };
    for (const { opponent, prizes } of attackers) {
      const { lower, upper } = sumFor(prizes);
      loss.lower += opponent.weight * lower;
      loss.upper += opponent.weight * upper;
    }
    return loss;
  };
  // These are not remembered: finding one again takes less time than it would cost each later search.
  for (const { opponent, prizes } of attackers)
    for (const richer of prizes.solveAtOnce(opponent.curveSolver, clock))
      helpfulOptions.push(...opponent.kept.add(richer));

  // Each attacker is solved once even with no time, so that the upper bound means something.
  let open = attackers.filter(({ prizes }) => prizes.canTighten);
  while (open.length > 0 && !isSettled(total((prizes) => prizes.sum))) {
    for (const { opponent, prizes } of open) {
      const richer = prizes.tighten(clock);
      if (!richer) continue;
      helpfulOptions.push(...opponent.kept.add(richer));
      remember(opponent, richer);
    }
    open = clock.expired() ? [] : open.filter(({ prizes }) => prizes.canTighten);
  }
  const loss = total((prizes) => sumOver(prizes.curve()));
  return { loss, helpfulOptions, isConclusive: loss.lower === loss.upper || isSettled(loss) };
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
