// The results of `sectree diff --format json`. Scripts depend on these fields: add, but never rename.
import {
  latestOf,
  onEachSide,
  verdictOn,
  type Pair,
  type SystemChange,
} from '../../analysis/comparison';
import { isExact, type Bounds } from '../../analysis/findings';
import { wordingsOf } from '../../wording/changes';
import type { Wording } from '../../wording/wording';
import { yearlyLossToday } from '../../wording/yearly';
import { JSON_VERSION, stringify, systemToJson } from '../json';

/** In the file's units. */
interface Loss extends Bounds {
  exact: boolean;
}

export function changesToJson(changes: readonly SystemChange[]): string {
  return stringify({ version: JSON_VERSION, systems: changes.map(changeToJson) });
}

function changeToJson(change: SystemChange): object {
  const sides = wordingsOf(change);
  const [before, after] = [sides.before, sides.after].map(
    (wording) =>
      wording && {
        yearly: lossOf(wording, yearlyLossToday(wording)),
        plans: systemToJson(wording, []).defenses,
      },
  );
  return {
    name: change.name,
    attackers: change.attackers.map((attacker) => ({
      name: attacker.name,
      ...lossesToJson(
        onEachSide(sides, attacker, (wording, index) =>
          lossOf(wording, wording.findings.attackers[index].attack),
        ),
        'lower',
      ),
      newEdges: attacker.newEdges.map((edge) => edge.after.name),
    })),
    yearly:
      change.yearly && lossesToJson({ before: before?.yearly, after: after?.yearly }, 'upper'),
    requirements: change.requirements.map((pair) => ({
      requirement: latestOf(onEachSide(sides, pair, (wording, at) => wording.requirement(at))),
      ...withNulls(onEachSide(sides, pair, (wording, at) => verdictOn(wording, at).status)),
    })),
    defenses: change.defenses.map((pair) =>
      withNulls(onEachSide({ before, after }, pair, ({ plans }, index) => plans[index])),
    ),
  };
}

function lossOf(wording: Wording, steps: Bounds | undefined): Loss | undefined {
  return (
    steps && {
      lower: wording.number(steps.lower),
      upper: wording.number(steps.upper),
      exact: isExact(steps),
    }
  );
}

/** `end` is the bound that `solve` gives as this loss. */
function lossesToJson({ before, after }: Pair<Loss>, end: keyof Bounds): object {
  const [beforeBounds, afterBounds] = [before, after].map((loss) =>
    loss && !loss.exact ? [loss.lower, loss.upper] : undefined,
  );
  return {
    ...withNulls({ before: before?.[end], after: after?.[end] }),
    exact: !beforeBounds && !afterBounds,
    beforeBounds,
    afterBounds,
  };
}

function withNulls({ before, after }: Pair<unknown>): object {
  return { before: before ?? null, after: after ?? null };
}
