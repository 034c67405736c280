// What is worth saying about a system whatever the questions are.
import { MAX_MISTAKES } from '../../grammar/limits';
import { replaceWith } from '../../grammar/mistake';
import { quote } from '../../grammar/phrasing';
import { anchorOf, flatten, isPart, type Atom } from '../../grammar/syntax';
import type { Findings } from '../analysis/findings';
import { Reach } from '../analysis/reach/reach';
import { strandedLayers, type Stranding } from '../analysis/reach/stranded';
import { doubtfulReadings } from '../model/amount';
import { isMoney } from '../model/currency';
import { firstStatementEdit } from '../model/editing/insertions';
import { withUnit } from '../model/quantity';
import type { SourceFile } from '../model/source-files';
import { DIMENSION_OF, hasAims, type System } from '../model/system';
import { NO_ATTACKER } from './attacks';
import { diagnostic, type Diagnostic } from './diagnostic';
import { triviallyBreachable } from './trivial';

/** These take a pass over the layers, and do not change as findings arrive. */
const warningsBySystem = new WeakMap<System, Diagnostic[]>();

export function warningsOn(text: string, system: System, findings: Findings): Diagnostic[] {
  const warnings = warningsBySystem.get(system) ?? [
    ...missingAttacker(text, system),
    ...doubtfulAmounts(text, system),
    ...triviallyBreachable(text, system),
    ...unreachable(system),
    ...idleProperties(system),
  ];
  warningsBySystem.set(system, warnings);
  return [...warnings, ...fullyBreachable(system, findings)];
}

function missingAttacker(text: string, system: System): Diagnostic[] {
  if (system.attackers.length > 0) return [];
  const message = `${NO_ATTACKER} Add a budget, as in 'budget 10'.`;
  const fix = {
    title: "Add 'budget 10'",
    edits: [firstStatementEdit(text, system.syntax, 'budget 10')],
  };
  return [diagnostic('no-attacker', anchorOf(system.syntax), message, [fix])];
}

/** What to say at each part of a file that no system is known to include. */
export function unusedParts({ statements }: SourceFile): Diagnostic[] {
  const message =
    "None of the checked systems includes this part, so only its syntax was checked. Check it together with a system that has an 'include' for it.";
  return statements
    .filter(isPart)
    .map((part) => diagnostic('unused-part', anchorOf(part), message));
}

function doubtfulAmounts(text: string, system: System): Diagnostic[] {
  const { syntax, included, statements, units, estimates } = system;
  // One search of the text saves most systems a pass over every clause.
  const mayHaveAny = [syntax, ...included].some(({ start, end }) =>
    /\d[kmb]?m/i.test(text.slice(start, end)),
  );
  if (!mayHaveAny || isMoney(units.cost.label)) return [];
  const diagnostics: Diagnostic[] = [];
  const check = (atom: Atom | undefined): void => {
    const readings = atom && doubtfulReadings(atom.text);
    if (!readings || diagnostics.length >= MAX_MISTAKES) return;
    const { millions, plain } = readings;
    const message = `${quote(atom.text)} is read as ${plain} million, not as minutes or months. Write ${quote(millions)} if that is meant, or else ${quote(plain)} in the unit of the other costs.`;
    const fixes = [millions, plain].map((reading) => replaceWith(atom, reading));
    diagnostics.push(diagnostic('doubtful-amount', atom, message, fixes));
  };
  for (const { keyword, clauses } of flatten(statements)) {
    for (const clause of keyword === 'units' ? [] : clauses) {
      if (DIMENSION_OF[clause.keyword] !== 'cost') continue;
      check(clause.value);
      check(clause.high);
    }
  }
  for (const estimate of estimates.filter(({ dimension }) => dimension === 'cost')) {
    check(estimate.syntax.clauses[0].value);
    check(estimate.syntax.clauses[0].high);
  }
  return diagnostics;
}

function unreachable(system: System): Diagnostic[] {
  return strandedLayers(system)
    .slice(0, MAX_MISTAKES)
    .map((own) => diagnostic('unreachable-layer', anchorOf(own.layer.syntax), whyStranded(own)));
}

function whyStranded(stranding: Stranding): string {
  const name = quote(stranding.layer.name);
  const never = `${name} can never be entered`;
  switch (stranding.cause) {
    case 'no route':
      return `Nothing leads to ${name}, from the outside or from a foothold, so no attack takes it. Is a route missing?`;
    case 'needs apart':
      return `${never}: no one attacker can hold all that the way in needs.`;
    case 'circle':
      return `${never}, because it needs itself: ${quote(stranding.blocker.name)} must be taken before it, and it before ${quote(stranding.blocker.name)}. Remove a need, or add another way in.`;
    case 'need':
      return `${never}: it needs ${quote(stranding.blocker.name)}, which no attack takes.`;
    case 'start':
      return `${never}: it lies behind ${quote(stranding.blocker.name)}, which no attack takes.`;
  }
}

function idleProperties({ layers }: System): Diagnostic[] {
  return layers
    .filter(({ ownEdge }) => !ownEdge)
    .flatMap(({ name, syntax }) =>
      syntax.clauses
        .filter(({ keyword }) => keyword === 'fixed' || keyword === 'via')
        .map((clause) => {
          const message = `${quote(name)} has no edge of its own, so '${clause.keyword}' does nothing here. Put it on a route into the layer.`;
          const fix = replaceWith(clause, '', `Remove this '${clause.keyword}'`);
          return diagnostic('idle-property', clause, message, [fix]);
        }),
    )
    .slice(0, MAX_MISTAKES);
}

function fullyBreachable(system: System, findings: Findings): Diagnostic[] {
  return system.attackers.flatMap((attacker, index) => {
    const { attack } = findings.attackers[index];
    const everything = Reach.of(system, attacker).everythingFor(attacker);
    // Where routes can share a stretch, the attack may do it for less than the cheapest route to each.
    const needed = Math.min(
      everything.cost,
      attack?.lower === everything.prize ? attack.cost : Infinity,
    );
    if (everything.prize === 0 || needed > attacker.budget) return [];
    const message =
      `${quote(attacker.name)} can take every prize that ${hasAims(attacker) ? 'it wants and that ' : ''}is not behind a sealed edge: that costs ` +
      `${withUnit(needed, system.units.cost)}, and its budget is ${withUnit(attacker.budget, system.units.cost)}.`;
    return [diagnostic('fully-breachable', anchorOf(attacker.syntax), message)];
  });
}
