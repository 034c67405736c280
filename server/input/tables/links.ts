// The routes of one system, from a list of links or of firewall rules.
import type { DraftLayer, DraftRoute } from '../draft';
import { counted } from '../notices';
import type { Layers } from './layers';
import type { TableRecord } from './records';
import { Ends, isRule } from './rules/ends';
import {
  arrowOf,
  noticeOnTransports,
  noticesOnRules,
  openingComment,
  type Convention,
} from './rules/explanation';
import { FirstMatch } from './rules/first-match';
import { routesAlong, stableRoutesAlong } from './rules/routes';
import type { Rule } from './rules/rule';
import { chainOf } from './rules/words';

const FAULTS = {
  loose: 'a loose end',
  unknown: 'an end that names no layer',
  ambiguous: 'an end that could be several layers',
  circular: 'the same layer at both ends',
  outward: 'the outside as the target',
};
type Fault = keyof typeof FAULTS;

interface LinkOptions {
  /** In lower case, the names that are known to be layers, whatever they look like. */
  declared: ReadonlySet<string>;
  bothWays: boolean;
  part: boolean;
}

interface Network {
  routes: DraftRoute[];
  junctions: DraftLayer[];
  comment?: string[];
  notices: string[];
}

const isLoose = (link: TableRecord): boolean =>
  !isRule(link) && (link.from === '' || link.to === '');

/** With no table of layers, the ends of the links are added to the layers. */
export function readLinks(
  links: TableRecord[],
  layers: Layers,
  { declared, bothWays, part }: LinkOptions,
): Network {
  const attached = links.filter((link) => !isLoose(link));
  const ends = new Ends(attached, layers, declared);
  const rules: Rule[] = [];
  const leftOut = new Map<string, string[]>();

  /** Returns why the link gives no rule in this direction, or gives one for only some of its names. */
  const add = (link: TableRecord, isReversed: boolean): Fault | undefined => {
    const from = ends.read(link, isReversed ? 'to' : 'from', true);
    const to = ends.read(link, isReversed ? 'from' : 'to', false);
    const [sources, targets] = [from.group, to.group];
    const fault = from.fault ?? to.fault;
    if (sources.size === 0 || targets.size === 0) return fault;
    if (targets.size === 1) {
      if (sources.size === 1 && sources.sharedWith(targets).length > 0) return fault ?? 'circular';
      if (targets.members.has('outside')) return fault ?? 'outward';
    }
    const isDoubtful = from.isDoubtful || to.isDoubtful || link.isEnabled === undefined;
    rules.push({ link, order: rules.length, sources, targets, isReversed, isDoubtful });
    return fault;
  };

  for (const link of links) {
    const before = rules.length;
    const directions = link.isBothWays || (bothWays && link.allows) ? [false, true] : [false];
    const faults = isLoose(link) ? ['loose' as const] : directions.map((back) => add(link, back));
    const fault = faults.find((own) => own !== 'outward' || directions.length === 1);
    if (!fault) continue;
    const reason = `${rules.length > before ? 'partly ' : ''}left out for ${FAULTS[fault]}`;
    const names = leftOut.get(reason) ?? [];
    names.push(arrowOf(link));
    leftOut.set(reason, names);
  }

  const matches = new FirstMatch(rules, { keepsRulesApart: part });
  const { routes, junctions } = (part ? stableRoutesAlong : routesAlong)(matches.ways, layers);
  const conventions = new Set<Convention>(ends.notations);
  for (const { sheet, row } of links) {
    for (const role of ['action', 'enabled'] as const) if (sheet.has(role)) conventions.add(role);
    if (chainOf(sheet.cell(row, 'both-ways'))) conventions.add('direction');
    if (bothWays) conventions.add('both-ways');
  }
  if (junctions.length > 0) conventions.add('junction');
  const notices = [
    ...[...leftOut].flatMap(([reason, names]) =>
      counted(names, `link was ${reason}`, `links were ${reason}`),
    ),
    ...noticesOnRules(rules, matches),
    ...noticeOnTransports(routes, links),
  ];
  return { routes, junctions, comment: openingComment(conventions), notices };
}
