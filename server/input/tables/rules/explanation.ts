// What the user should know about how rules were read.
import { quote } from '../../../../grammar/phrasing';
import type { DraftRoute } from '../../draft';
import { counted } from '../../notices';
import type { TableRecord } from '../records';
import { isOutOfOrder, serviceTitles } from './conditions';
import type { Notation } from './ends';
import type { FirstMatch } from './first-match';
import type { Rule } from './rule';

const CONVENTIONS = {
  action:
    'Only rules that allow became routes. Rules were read from the top, and the first that matches wins. A deny holds only for its own services and ports; where it may or may not match, the route was kept.',
  enabled: 'Rules that are switched off were left out.',
  any: "'any' stands for every layer, and as a source for the outside too.",
  internet: "'Internet' is the outside.",
  subnet: 'A subnet stands for itself, and for the addresses and subnets in it.',
  several: 'A cell with several names stands for each of them.',
  direction: 'Inbound or outbound, a link runs from its source to its destination.',
  'both-ways': 'Every link runs both ways.',
  junction:
    'A junction is a layer that is free to enter and holds nothing. It stands in for a route from each of its sources.',
} satisfies Record<Notation, string> & Record<string, string>;
export type Convention = keyof typeof CONVENTIONS;

const TRANSPORT = /^(?:tcp|udp)$/i;

export function openingComment(used: ReadonlySet<Convention>): string[] | undefined {
  if (used.size === 0) return undefined;
  return [
    'This is a draft. Check how the links were read:',
    ...(Object.keys(CONVENTIONS) as Convention[])
      .filter((key) => used.has(key))
      .map((key) => CONVENTIONS[key]),
  ];
}

export const arrowOf = ({ from, to }: TableRecord): string => `${from || '?'} → ${to || '?'}`;

function rowsOf(rules: Iterable<Rule>): string[] {
  const links = new Set([...rules].sort((a, b) => a.order - b.order).map(({ link }) => link));
  return [...links].map((link) => `row ${link.row.number}: ${arrowOf(link)}`);
}

export function noticesOnRules(rules: Rule[], { overruled, uncertain }: FirstMatch): string[] {
  const denies = rules.filter(({ link }) => !link.allows);
  const sheets = new Set(rules.map(({ link }) => link.sheet));
  const isOrderUnclear = denies.length > 0 && (sheets.size > 1 || [...sheets].some(isOutOfOrder));
  return [
    ...counted(rowsOf(denies), 'rule denies, and is no route', 'rules deny, and are no routes'),
    ...counted(
      rowsOf(overruled),
      'rule is overruled by an earlier deny, wholly or for some of its ends',
      'rules are overruled by an earlier deny, wholly or for some of their ends',
    ),
    ...counted(
      rowsOf(uncertain),
      'rule was kept, though an earlier deny may match it, so the draft may overstate the ways in',
      'rules were kept, though an earlier deny may match them, so the draft may overstate the ways in',
    ),
    ...counted(
      rowsOf(rules.filter(({ link, isDoubtful }) => link.allows && isDoubtful)),
      'rule may allow less than it was read to, so the draft may overstate the ways in',
      'rules may allow less than they were read to, so the draft may overstate the ways in',
    ),
    ...(isOrderUnclear
      ? [
          'The order of the rules is unclear, so the draft may overstate the ways in. Put them in one table, sorted as the firewall reads them.',
        ]
      : []),
  ];
}

export function noticeOnTransports(routes: DraftRoute[], links: TableRecord[]): string[] {
  const isTransport = ({ cost }: Pick<TableRecord, 'cost'>): boolean =>
    typeof cost === 'object' && TRANSPORT.test(cost.word);
  const sheet = links.find(isTransport)?.sheet;
  if (!sheet || !routes.some(isTransport)) return [];
  const others = serviceTitles(sheet).filter((title) => title !== sheet.title('cost'));
  const better = others.find((title) => !/source|src|^sport/i.test(title));
  const option = better === undefined ? "'cost=HEADER'" : quote(`cost=${better.trim()}`);
  return [
    `Costs are named after 'tcp' or 'udp', which say nothing of effort. Take them from a column of services or ports, with --column ${option}.`,
  ];
}
