// The warnings on layers that are reached for next to nothing.
import type { Fix } from '../../grammar/mistake';
import { listOf, quote } from '../../grammar/phrasing';
import { anchorOf, clauseOf } from '../../grammar/syntax';
import { clearingCosts, type TrivialRoute } from '../analysis/reach/trivial-routes';
import { trivialGroups, type TrivialGroup } from '../analysis/reach/trivial-groups';
import { acceptFix, raiseFix } from '../model/editing/edits';
import { addControlFix } from '../model/editing/new-control';
import { fractionToSource, toCount, toPercent, withUnit } from '../model/quantity';
import { isRoute, statedCost, type Edge, type System } from '../model/system';
import { diagnostic, type Diagnostic } from './diagnostic';
import { plural, someNames } from './lists';

const MOST_RAISES_NAMED = 3;
const MINOR_PERCENT = 1;

/** One for each layer. In a digest, the outermost of each group sums up the group. */
export function triviallyBreachable(text: string, system: System): Diagnostic[] {
  const { groups, count } = trivialGroups(system);
  const diagnostics = groups
    .flatMap((group) =>
      [group.outermost, ...group.inner].map((route) => diagnosticOn(text, system, group, route)),
    )
    .sort((a, b) => a.start - b.start);
  if (count > diagnostics.length) {
    const rest = ` Also trivially breachable, with no more at stake: ${plural(count - diagnostics.length, 'more layer')}.`;
    const lastInDigest = diagnostics.findLast(({ digest }) => digest !== null);
    if (lastInDigest) lastInDigest.digest = (lastInDigest.digest ?? lastInDigest.message) + rest;
    diagnostics[diagnostics.length - 1].message += rest;
  }
  return diagnostics;
}

function diagnosticOn(
  text: string,
  system: System,
  group: TrivialGroup,
  route: TrivialRoute,
): Diagnostic {
  const { layer, attacker, routeCost } = route;
  const { outermost, inner, cure } = group;
  const { cost } = system.units;
  const raises = clearingCosts(system, layer);
  const raiseInWords = ({ edge, cost: raised }: { edge: Edge; cost: number }): string => {
    const guard = isRoute(edge) ? edge.name : edge.via;
    return withUnit(statedCost(edge, raised), cost) + (guard ? ` for ${quote(guard)}` : '');
  };
  const finding =
    `${quote(attacker.name)} reaches ${quote(layer.name)} for ${withUnit(routeCost, cost)}, ` +
    `${toPercent(routeCost, attacker.budget)} of its budget; up to ${fractionToSource(system.trivialShare.mul(100))}% is trivial.`;
  const ownCure = `${raises.length > MOST_RAISES_NAMED ? `Raising the costs of ${plural(raises.length, 'way')} in` : `A cost of ${listOf(raises.map(raiseInWords), 'and')}`} would clear this.`;
  const isUnexplained = clauseOf(layer.syntax, 'accept') !== undefined;
  const placeholder =
    isUnexplained && "Its 'accept' counts once the placeholder is replaced by a reason.";
  const clearsAll = cure?.cleared.size === inner.length + 1;
  const sharedCure =
    inner.length > 0 &&
    cure &&
    `a cost of ${withUnit(statedCost(cure.edge, cure.cost), cost)} on ${quote(cure.edge.name)} would clear ${clearsAll ? 'all' : `${toCount(cure.cleared.size)} of the`} ${toCount(inner.length + 1)}`;
  const isInner = route !== outermost;
  const inGroup =
    isInner &&
    `It lies behind ${quote(outermost.layer.name)}${sharedCure ? `, where ${sharedCure} trivial layers` : ''}.`;

  const fixes = [
    addControlFix(text, system, layer, raises),
    ...(isUnexplained ? [] : [acceptFix(layer)]),
    asNewEstimate(raiseFix(system, raises)),
  ];
  if (isInner && cure?.cleared.has(layer) && cure.edge.to !== layer.index)
    fixes.push(
      asNewEstimate({
        ...raiseFix(system, [cure]),
        title: `Raise the cost of ${quote(cure.edge.name)}, which clears ${plural(cure.cleared.size, 'layer')}`,
      }),
    );
  const own = diagnostic(
    'trivially-breachable',
    anchorOf(layer.syntax),
    sentences(finding, ownCure, inGroup, placeholder),
    fixes,
  );
  if (isInner) return { ...own, digest: null, isMinor: holdsLittle(system, route) };
  if (inner.length === 0) return own;
  const behind = `Also trivial behind it: ${someNames(inner.map((member) => member.layer))}.`;
  return {
    ...own,
    digest: sentences(
      finding,
      behind,
      sharedCure ? `One change helps${clearsAll ? ' most' : ''}: ${sharedCure}.` : ownCure,
      placeholder,
    ),
  };
}

/** A higher cost lowers the loss on paper only, which the user must know before choosing it. */
function asNewEstimate(raise: Fix): Fix {
  return { ...raise, title: `${raise.title} (changes an estimate, buys nothing)` };
}

/** A layer that encloses much, or leads to much, matters however small its own prize is. */
function holdsLittle({ totalPrize }: System, { layer, stake }: TrivialRoute): boolean {
  return 100 * Math.max(stake, layer.enclosedPrize) < MINOR_PERCENT * totalPrize;
}

function sentences(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(' ');
}
