// Everything that is said about a place in the text: its mistakes, its warnings and its results.
import { quote } from '../../grammar/phrasing';
import { titleWithRemark } from './attacks';
import { anchorOf, headSpan } from '../../grammar/syntax';
import { helpfulEdge, type Attack, type Findings } from '../analysis/findings';
import { propertyEdit, purchaseFix, sealFix } from '../model/editing/edits';
import { withoutRepeats, type Model } from '../model/model';
import type { System } from '../model/system';
import { diagnostic, type Diagnostic } from './diagnostic';
import { verdictOf } from './verdicts';
import { warningsOn } from './warnings';
import { Wording } from './wording';

export { digestOf, DIAGNOSTIC_CODES, type Diagnostic, type Severity } from './diagnostic';

const MOST_RELATED = 100;

/** In the order of the text. `findings` has an entry for each system that is being solved. */
export function diagnosticsOn(model: Model, findings: ReadonlyMap<System, Findings>): Diagnostic[] {
  const all = [
    ...model.mistakes.map((mistake): Diagnostic => ({ ...mistake, severity: 'error' })),
    ...[...findings].flatMap(([system, own]) => [
      ...warningsOn(model.text, system, own),
      ...resultsOn(model.text, new Wording(system, own)),
    ]),
  ].sort((a, b) => a.start - b.start);
  return model.files.length > 1 ? withoutRepeats(all) : all;
}

function resultsOn(text: string, wording: Wording): Diagnostic[] {
  const { system, findings } = wording;
  const refusal = wording.refusal();
  const diagnostics =
    refusal && findings.refusal
      ? [diagnostic(findings.refusal.code, anchorOf(system.syntax), refusal)]
      : [];

  findings.attackers.forEach((own, attacker) => {
    if (!own.attack) return;
    const at = anchorOf(system.attackers[attacker].syntax);
    diagnostics.push({
      ...diagnostic('optimal-attack', at, wording.attack(attacker) ?? ''),
      related: layersOf(wording, own.attack, attacker),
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
    diagnostics.push(
      diagnostic('best-edge', anchorOf(edge.syntax), wording.bestEdge(attacker) ?? '', fixes),
    );
  });

  findings.verdicts.forEach((verdict, index) => {
    const [at, message] = [
      headSpan(system.requirements[index].syntax),
      verdictOf(wording, index) ?? '',
    ];
    if (verdict?.status === 'undecided')
      diagnostics.push(diagnostic('requirement-undecided', at, message));
    if (verdict?.status !== 'failed') return;
    const { mend, purchase } = verdict;
    const fixes = [
      ...(typeof mend === 'number' ? [sealFix(text, system, system.edges[mend])] : []),
      ...(Array.isArray(purchase)
        ? [purchaseFix(text, system, ...purchase.map((own) => system.controls[own]))]
        : []),
    ];
    diagnostics.push({
      ...diagnostic('requirement-failed', at, message, fixes),
      related: layersOf(wording, verdict.attack, verdict.attacker),
    });
  });
  return diagnostics;
}

function layersOf(wording: Wording, attack: Attack, attacker: number): Diagnostic['related'] {
  return wording.route(attack, attacker, MOST_RELATED).map((step) => {
    const { layer, cost, prize } = step;
    const { start, end } = anchorOf(layer.syntax);
    return {
      start,
      end,
      message: `${titleWithRemark(step)}: ${cost === 'held' ? 'already held' : `cost ${cost}`}, prize ${prize}`,
    };
  });
}
