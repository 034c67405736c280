// Works out what one plan leaves, starting from the kept attacks and adding to them.
import type { Clock } from '../answer';
import { defended, type Option } from '../defense/option';
import { canTake } from '../solver';
import { costUnder, prizeUnder, type KeptAttack } from './kept-attacks';
import type { Opponent } from './opponents';
import type { ExactBounds } from './problem';
import { RangePrizes, sumOver, type CurvePoint } from './range-prizes';

export interface Evaluation {
  /** Absent if the plan breaks a demand, or could not be shown to meet it. */
  loss?: ExactBounds;
  /** False where a solve ended with too little proven. */
  isConclusive: boolean;
  /** The lower bound or the broken demand rests on these, and holds for any plan that spares them. */
  witnesses: KeptAttack[];
}

type Witness = CurvePoint & { attack: KeptAttack };

/** `isSettled` says whether these bounds on the loss are all that the caller needs to know. */
export function evaluate(
  opponents: readonly Opponent[],
  options: readonly Option[],
  chosen: readonly number[],
  clock: Clock,
  isSettled: (loss: ExactBounds) => boolean,
): Evaluation {
  const bought = chosen.map((option) => options[option]);
  const witnesses: KeptAttack[] = [];
  const attackers: { opponent: Opponent; prizes: RangePrizes }[] = [];
  for (const opponent of opponents) {
    const { limit, kept, firstBudget } = opponent;
    const threat = defended(opponent.threat, bought, opponent.ignoresCuts);
    const known = undominatedAttacks(opponent, new Set(chosen));
    if (limit === undefined) {
      for (const { attack } of known) witnesses.push(attack);
      attackers.push({ opponent, prizes: new RangePrizes(threat, firstBudget, known) });
      continue;
    }
    const breach = known.find(({ prize }) => prize > limit);
    if (breach) return { isConclusive: true, witnesses: [breach.attack] };
    const attack = canTake(threat, limit + 1, clock);
    if (attack.lower > limit) return { isConclusive: true, witnesses: [kept.add(attack)] };
    if (attack.upper > limit) return { isConclusive: false, witnesses: [] };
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
  // Each attacker is solved once even with no time, so that the upper bound means something.
  let open = attackers.filter(({ prizes }) => prizes.canTighten);
  while (open.length > 0 && !isSettled(total((prizes) => prizes.sum))) {
    for (const { opponent, prizes } of open) {
      const richer = prizes.tighten(clock);
      if (richer) witnesses.push(opponent.kept.add(richer));
    }
    open = clock.expired() ? [] : open.filter(({ prizes }) => prizes.canTighten);
  }
  const loss = total((prizes) => sumOver(prizes.curve()));
  return { loss, witnesses, isConclusive: loss.lower === loss.upper || isSettled(loss) };
}

/** The kept attacks that are best at some budget of the range under this plan, ascending. */
function undominatedAttacks(
  { kept, threat, firstBudget }: Opponent,
  chosen: ReadonlySet<number>,
): Witness[] {
  const plan = { isBought: (option: number) => chosen.has(option) };
  const affordable: Witness[] = [];
  for (const attack of kept.all) {
    const cost = Math.max(firstBudget, costUnder(plan, attack));
    if (cost <= threat.budget) affordable.push({ attack, cost, prize: prizeUnder(plan, attack) });
  }
  affordable.sort((a, b) => a.cost - b.cost || b.prize - a.prize);
  const rising: Witness[] = [];
  for (const witness of affordable)
    if (witness.prize > (rising.at(-1)?.prize ?? 0)) rising.push(witness);
  return rising;
}
