// The ways that a list of rules leaves open, where the first rule that matches wins.
import { groupBy } from '../../../model/group-by';
import type { DraftLayer } from '../../draft';
import { Conditions, type Overlap } from './conditions';
import { Group, type End, type Rule } from './rule';

/** Each of the sources reaches the layer. */
export interface Way {
  sources: Group;
  to: DraftLayer;
  bundle: Bundle;
  /** Where rules are kept apart, the titles of the sources that earlier rules deny, sorted. */
  exceptions?: string[];
}

type OpenSources = Pick<Way, 'sources' | 'exceptions'>;

/** Rules that allow the same targets at the same cost. Taken one by one, many rules to `any` would be quadratic. */
export class Bundle {
  readonly sources: Group;
  private readonly bySource?: Map<End, Rule[]>;

  constructor(readonly rules: Rule[]) {
    const [{ sources, targets }] = rules;
    this.sources = sources;
    if (rules.every((rule) => rule.sources === sources)) return;
    this.bySource = new Map();
    for (const rule of rules)
      for (const end of rule.sources.members) enter(this.bySource, end, rule);
    this.sources = new Group(`to-${targets.title}`, new Set(this.bySource.keys()));
  }

  rulesFrom(source: End): Rule[] {
    return this.bySource?.get(source) ?? this.rules;
  }
}

function enter<Key, Item>(index: Map<Key, Item[]>, key: Key, item: Item): void {
  const items = index.get(key);
  if (items) items.push(item);
  else index.set(key, [item]);
}

function bundlesOf(allows: Rule[]): Bundle[] {
  const numbers = new Map<Group, number>();
  const numberOf = (group: Group): number => {
    if (!numbers.has(group)) numbers.set(group, numbers.size);
    return numbers.get(group) ?? 0;
  };
  const alike = groupBy(allows, ({ link, order, sources, targets }) => {
    if (targets.size === 1) return order;
    const wideSources = sources.size >= targets.size && numberOf(sources);
    const { cost, kind, via, fixed, needs } = link;
    return JSON.stringify([numberOf(targets), wideSources, cost, kind, via, fixed, needs]);
  });
  return [...alike.values()].map((rules) => new Bundle(rules));
}

export class FirstMatch {
  readonly ways: Way[] = [];
  /** Rules that allow, and lost a way to an earlier one. */
  readonly overruled = new Set<Rule>();
  /** Rules that allow, and kept a way which an earlier one may deny. */
  readonly uncertain = new Set<Rule>();
  private readonly conditions = new Conditions();
  private readonly deniesTo = new Map<End, Rule[][]>();
  private readonly keepsRulesApart: boolean;

  /** Rules that are kept apart share no ways, so that one more rule leaves the others' as they are. */
  constructor(rules: Rule[], { keepsRulesApart = false } = {}) {
    this.keepsRulesApart = keepsRulesApart;
    const denies = rules.filter(({ link }) => !link.allows);
    for (const [targets, own] of groupBy(denies, (rule) => rule.targets))
      for (const target of targets.members) enter(this.deniesTo, target, own);
    const allows = rules.filter(({ link }) => link.allows);
    const bundles = keepsRulesApart ? allows.map((rule) => new Bundle([rule])) : bundlesOf(allows);
    for (const bundle of bundles) this.open(bundle);
  }

  private open(bundle: Bundle): void {
    const { targets, order: last } = bundle.rules[bundle.rules.length - 1];
    const sourcesUnder = new Map<string, OpenSources[]>();
    for (const to of targets.members) {
      if (to === 'outside') continue;
      const denies = (this.deniesTo.get(to) ?? []).flat().filter(({ order }) => order < last);
      const key = denies.map(({ order }) => order).join();
      const open = sourcesUnder.get(key) ?? this.openSources(bundle, denies);
      sourcesUnder.set(key, open);
      for (const own of open) this.ways.push({ ...own, to, bundle });
    }
  }

  private openSources(bundle: Bundle, denies: Rule[]): OpenSources[] {
    const { sources: all, rules } = bundle;
    const denied = this.denied(bundle, denies);
    if (!this.keepsRulesApart || denied.length === 0)
      return all.without(denied).map((sources) => ({ sources }));
    // Splitting the group into halves would make names depend on the order of the layers.
    const rest = new Set(all.members);
    for (const source of denied) rest.delete(source);
    const titles = denies
      .filter((deny) => deny.sources.sharedWith(all).length > 0)
      .filter((deny) => this.overlap(deny, rules[0]) === 'all')
      .map(({ sources }) => sources.title);
    const sources = new Group(all.title, rest, all.isOpenEnded);
    return rest.size === 0 ? [] : [{ sources, exceptions: [...new Set(titles)].sort() }];
  }

  /** The sources for which these denies overrule every rule of the bundle. */
  private denied(bundle: Bundle, denies: Rule[]): End[] {
    const deniesFrom = new Map<End, Rule[]>();
    for (const deny of denies)
      for (const source of deny.sources.sharedWith(bundle.sources)) enter(deniesFrom, source, deny);
    const known = new Map<string, Overlap>();
    const overlapOf = (deny: Rule, allow: Rule): Overlap => {
      const key = `${deny.order} ${allow.order}`;
      const overlap = known.get(key) ?? this.overlap(deny, allow);
      known.set(key, overlap);
      return overlap;
    };
    const isOverruled = (allow: Rule, own: Rule[]): boolean => {
      const overlaps = own.map((deny) => overlapOf(deny, allow));
      if (overlaps.includes('all')) this.overruled.add(allow);
      else if (overlaps.includes('some')) this.uncertain.add(allow);
      return overlaps.includes('all');
    };
    return [...deniesFrom]
      .filter(([source, own]) => bundle.rulesFrom(source).every((rule) => isOverruled(rule, own)))
      .map(([source]) => source);
  }

  private overlap(deny: Rule, allow: Rule): Overlap {
    if (deny.order > allow.order) return 'none';
    const overlap = this.conditions.overlap(deny.link, allow.link);
    return overlap === 'all' && deny.isDoubtful ? 'some' : overlap;
  }
}
