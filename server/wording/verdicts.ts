// Whether a requirement holds, by how much, and what would mend it, in words.
import { quote } from '../../grammar/phrasing';
import { isExact, type MendingEdge, type MendingControls } from '../analysis/findings';
import { priceOf } from '../model/purchases';
import type { Wording } from './wording';
import { MOST_NAMED, someNames } from './lists';

export function verdictOf(wording: Wording, index: number): string | undefined {
  const requirement = wording.system.requirements[index];
  const verdict = wording.findings.verdicts[index];
  if (!verdict) return undefined;
  if (verdict.status === 'holds') return `Holds. ${marginOf(wording, index)}`.trim();
  if (verdict.attacker === undefined)
    return "Undecided: the system has no attacker. Add one, as in 'budget 10'.";
  const attacker = wording.system.attackers[verdict.attacker];
  const name = quote(attacker.name);
  const limit = requirement.kind === 'prize' ? wording.limit(requirement) : '';
  const target =
    requirement.kind === 'safe' ? quote(wording.system.layers[requirement.layer].name) : '';
  if (verdict.status === 'undecided') {
    return 'cost' in verdict
      ? `Undecided: ${name} reaches ${target} for ${wording.amount(verdict.cost, 'cost')}, and its budget of ${wording.figure(attacker.budget, 'cost')} lies between. Allow more time.`
      : `Undecided: ${name} takes ${wording.figure(verdict.prize)}, and the limit of ${limit} lies between. Allow more time.`;
  }
  const { attack } = verdict;
  const deed =
    requirement.kind === 'safe'
      ? `reaches ${target}`
      : `takes ${isExact(attack) ? '' : 'at least '}${wording.figure(attack.lower)}, over the limit of ${limit},`;
  const layers = someNames(
    wording.route(attack, verdict.attacker, MOST_NAMED).map(({ title }) => ({ name: title })),
    MOST_NAMED,
    attack.layers.length,
  );
  return `Fails: ${name} ${deed} at a cost of ${wording.amount(attack.cost, 'cost')}, through ${layers}. ${mendOf(wording, verdict.mend)}${purchaseOf(wording, verdict.purchase)}`;
}

function marginOf(wording: Wording, index: number): string {
  const margin = wording.findings.margins[index];
  if (!margin) return '';
  if (margin.budget.lower === Infinity) return 'No budget breaks it.';
  const { name, budget } = wording.system.attackers[margin.attacker];
  const [needed, own] = [wording.amount(margin.budget, 'cost'), wording.figure(budget, 'cost')];
  if (wording.system.requirements[index].attackers.length === 1)
    return `The least budget that breaks it is ${needed}; ${quote(name)} has ${own}.`;
  const nearest = margin.isNearest ? 'Nearest to breaking it' : 'Perhaps nearest to breaking it';
  return `${nearest} is ${quote(name)}, who needs a budget of ${needed} and has ${own}.`;
}

function mendOf(wording: Wording, mend: MendingEdge): string {
  if (mend === 'none') return 'No single seal would mend it.';
  if (mend === 'unknown') return 'Time ran out before it was known whether one seal would mend it.';
  return `Sealing ${wording.edge(wording.system.edges[mend])} would mend it.`;
}

function purchaseOf(wording: Wording, purchase: MendingControls | undefined): string {
  if (purchase === undefined || wording.system.controls.length === 0) return '';
  if (purchase === 'none') return ' No purchase would mend it.';
  if (purchase === 'unknown') return ' It is not known whether a purchase would mend it.';
  const controls = purchase.map((index) => wording.system.controls[index]);
  return ` Buying ${someNames(controls)} for ${wording.amount(priceOf(controls), 'price')} would mend it.`;
}
