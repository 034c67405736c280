// Everything that is said about a place in the text: its mistakes, its warnings and its results.
import { MAX_MISTAKES } from '../../grammar/limits';
import { MISTAKE_CODES, quote, replaceWith, type Fix, type Mistake } from '../../grammar/mistake';
import { anchorOf, clauseOf, flatten, headSpan, type Atom, type Span } from '../../grammar/syntax';
import { doubtfulReadings } from '../model/amount';
import { isMoney } from '../model/currency';
import { acceptFix, firstStatementEdit, propertyEdit, raiseFix, sealFix } from '../model/edits';
import type { Model } from '../model/model';
import { fractionToSource, toPercent, withUnit } from '../model/quantity';
import { DIMENSION_OF, type System } from '../model/system';
import { trivialRoutes } from '../analysis/exposure';
import { Reach } from '../analysis/reach';
import { helpfulEdge, type Attack, type Findings } from '../analysis/findings';
import { plural, Wording } from './wording';

export type Severity = 'error' | 'warning' | 'information' | 'hint';

const FINDING_SEVERITIES = {
  'trivially-breachable': 'warning',
  'fully-breachable': 'warning',
  'doubtful-amount': 'warning',
  'optimal-attack': 'information',
  'best-edge': 'information',
  'requirement-failed': 'error',
  'requirement-undecided': 'warning',
  'no-attacker': 'hint',
  'table-too-large': 'error',
} as const satisfies Record<string, Severity>;
type FindingCode = keyof typeof FINDING_SEVERITIES;

export const REMARK_CODES: readonly string[] = [
  ...Object.keys(FINDING_SEVERITIES),
  ...MISTAKE_CODES,
];

export interface Remark extends Span {
  code: FindingCode | Mistake['code'];
  severity: Severity;
  message: string;
  fixes: Fix[];
  related?: (Span & { message: string })[];
}

const MOST_TRIVIAL_ROUTES = 100;
const MOST_RELATED = 100;

/** In the order of the text. `findings` has an entry for each system that is being solved. */
export function remarksOn(model: Model, findings: ReadonlyMap<System, Findings>): Remark[] {
  return [
    ...model.mistakes.map((mistake): Remark => ({ ...mistake, severity: 'error' })),
    ...[...findings].flatMap(([system, own]) => [
      ...warningsOn(model.text, system),
      ...resultsOn(model.text, new Wording(system, own)),
    ]),
  ].sort((a, b) => a.start - b.start);
}

function remark(
  code: FindingCode,
  { start, end }: Span,
  message: string,
  fixes: Fix[] = [],
): Remark {
  return { code, severity: FINDING_SEVERITIES[code], start, end, message, fixes };
}

/** These take a pass over the layers, and do not change as findings arrive. */
const warningsBySystem = new WeakMap<System, Remark[]>();

function warningsOn(text: string, system: System): Remark[] {
  const warnings = warningsBySystem.get(system) ?? [
    ...missingAttacker(text, system),
    ...doubtfulAmounts(system),
    ...triviallyBreachable(system),
    ...fullyBreachable(system),
  ];
  warningsBySystem.set(system, warnings);
  return warnings;
}

function missingAttacker(text: string, system: System): Remark[] {
  if (system.attackers.length > 0) return [];
  const message =
    "This system has no attacker, so there is nothing to solve. Add a budget, as in 'budget 10'.";
  const fix = { title: "Add 'budget 10'", edits: [firstStatementEdit(text, system, 'budget 10')] };
  return [remark('no-attacker', anchorOf(system.syntax), message, [fix])];
}

function triviallyBreachable(system: System): Remark[] {
  const { cost } = system.units;
  const { routes, count } = trivialRoutes(system, MOST_TRIVIAL_ROUTES);
  const threshold = fractionToSource(system.trivialShare.mul(100));
  routes.sort((a, b) => a.layer.fileOrder - b.layer.fileOrder);
  return routes.map(({ layer, attacker, routeCost, shortfall }, position) => {
    const edge = system.edges[layer.index];
    const clearingCost = edge.cost + shortfall;
    let message =
      `${quote(attacker.name)} reaches ${quote(layer.name)} for ${withUnit(routeCost, cost)}, ` +
      `${toPercent(routeCost, attacker.budget)} of its budget; up to ${threshold}% is trivial. ` +
      `A cost of ${withUnit(clearingCost, cost)}${edge.via ? ` for ${quote(edge.via)}` : ''} would clear this.`;
    if (position === routes.length - 1 && count > routes.length) {
      message += ` Also trivially breachable, with less at stake: ${plural(count - routes.length, 'more layer')}.`;
    }
    const isUnexplained = clauseOf(layer.syntax, 'accept') !== undefined;
    if (isUnexplained)
      message += " Its 'accept' counts once the placeholder is replaced by a reason.";
    return remark('trivially-breachable', anchorOf(layer.syntax), message, [
      raiseFix(system, edge, clearingCost),
      ...(isUnexplained ? [] : [acceptFix(layer)]),
    ]);
  });
}

function doubtfulAmounts({ syntax, units }: System): Remark[] {
  if (isMoney(units.cost.label)) return [];
  const remarks: Remark[] = [];
  const check = (atom: Atom | undefined): void => {
    const readings = atom && doubtfulReadings(atom.text);
    if (!readings || remarks.length >= MAX_MISTAKES) return;
    const { millions, plain } = readings;
    const message = `${quote(atom.text)} is read as ${plain} million, not as minutes or months. Write ${quote(millions)} if that is meant, or else ${quote(plain)} in the unit of the other costs.`;
    const fixes = [millions, plain].map((reading) => replaceWith(atom, reading));
    remarks.push(remark('doubtful-amount', atom, message, fixes));
  };
  for (const { keyword, clauses } of flatten([syntax])) {
    for (const clause of keyword === 'units' ? [] : clauses) {
      if (DIMENSION_OF[clause.keyword] !== 'cost') continue;
      check(clause.value);
      check(clause.high);
    }
  }
  return remarks;
}

function fullyBreachable(system: System): Remark[] {
  return system.attackers.flatMap((attacker) => {
    const { cost: needed, prize } = Reach.of(system, attacker).everything();
    if (prize === 0 || needed > attacker.budget) return [];
    const message =
      `${quote(attacker.name)} can take every prize that is not behind a sealed edge: that costs ` +
      `${withUnit(needed, system.units.cost)}, and its budget is ${withUnit(attacker.budget, system.units.cost)}.`;
    return [remark('fully-breachable', anchorOf(attacker.syntax), message)];
  });
}

function resultsOn(text: string, wording: Wording): Remark[] {
  const { system, findings } = wording;
  const refusal = wording.refusal();
  const remarks = refusal ? [remark('table-too-large', anchorOf(system.syntax), refusal)] : [];

  findings.attackers.forEach((own, attacker) => {
    if (!own.attack) return;
    const at = anchorOf(system.attackers[attacker].syntax);
    remarks.push({
      ...remark('optimal-attack', at, wording.attack(attacker) ?? ''),
      related: layersOf(wording, own.attack),
    });
    const seal = helpfulEdge(own);
    if (!seal) return;
    const edge = system.edges[seal.edge];
    const keepOpen = {
      title: `Mark ${quote(edge.name)} as fixed: it must stay open`,
      edits: [propertyEdit(edge, 'fixed')],
    };
    const close = sealFix(text, system, edge);
    const fixes = wording.isOnlyWayIn(attacker) ? [keepOpen, close] : [close, keepOpen];
    remarks.push(
      remark('best-edge', anchorOf(edge.syntax), wording.bestEdge(attacker) ?? '', fixes),
    );
  });

  findings.verdicts.forEach((verdict, index) => {
    const [at, message] = [
      headSpan(system.requirements[index].syntax),
      wording.verdict(index) ?? '',
    ];
    if (verdict?.status === 'undecided') remarks.push(remark('requirement-undecided', at, message));
    if (verdict?.status !== 'failed') return;
    const fixes =
      typeof verdict.mend === 'number' ? [sealFix(text, system, system.edges[verdict.mend])] : [];
    remarks.push({
      ...remark('requirement-failed', at, message, fixes),
      related: layersOf(wording, verdict.attack),
    });
  });
  return remarks;
}

function layersOf(wording: Wording, attack: Attack): Remark['related'] {
  return wording.route(attack, MOST_RELATED).map(({ layer, cost, prize }) => {
    const { start, end } = anchorOf(layer.syntax);
    return {
      start,
      end,
      message: `${layer.name}: ${cost === 'held' ? 'already held' : `cost ${cost}`}, prize ${prize}`,
    };
  });
}
