// An import as a part, which the user's own file includes.
import { toStringLiteral } from '../../grammar/text';
import { buildModel, type Model } from '../model/model';
import type { FileReader } from '../model/source-files';
import type { Draft } from './draft';
import { counted } from './notices';

/** A file's parts are included together, so several systems become one part, with one set of names. */
export function merged(drafts: Draft[]): Draft {
  if (drafts.length === 1) return drafts[0];
  return {
    comment: [...new Set(drafts.flatMap(({ comment = [] }) => comment))],
    units: drafts[0].units,
    layers: drafts.flatMap(({ layers }) => layers),
    routes: drafts.flatMap(({ routes }) => routes),
  };
}

export function noticesOnPart(drafts: Draft[], contested: string[]): string[] {
  const titles = drafts.length > 1 ? drafts.map(({ title = '' }) => title) : [];
  return [
    ...counted(titles, 'system became a part', 'systems stand side by side in one part'),
    ...counted(
      contested,
      'name fits several layers or routes, so each of them has a suffix',
      'names fit several layers or routes, so each of those has a suffix',
    ),
  ];
}

/** The lines of a system that includes the part. The user is to replace each `AMOUNT`. */
export function includingSystem(path: string, estimates: readonly string[]): string[] {
  return [
    'system main {',
    `  include ${toStringLiteral(path)}`,
    '  attacker intruder budget AMOUNT',
    ...estimates.map((name) => `  estimate ${name} AMOUNT`),
    '}',
  ];
}

/** The model of a system that holds the part and nothing else. */
export function modelAround(text: string): Model {
  const reader: FileReader = { read: () => ({ id: 'part', text }) };
  return buildModel('system main { include "part.sectree" }', { reader });
}
