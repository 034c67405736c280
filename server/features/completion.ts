import {
  CompletionItemKind,
  InsertTextFormat,
  type CompletionItem,
  type CompletionList,
  type MarkupKind,
  type Position,
} from 'vscode-languageserver';
import { expectationAt, type Expectation } from '../../grammar/expectation';
import {
  isInList,
  STATEMENTS_IN,
  type Keyword,
  type StatementKeyword,
} from '../../grammar/keywords';
import { isEdge } from '../../grammar/syntax';
import { NAME_PART } from '../../grammar/text';
import { systemAt } from '../model/model';
import { kindNamedAfter } from '../model/names';
import { isRoute, type Named, type System } from '../model/system';
import { explainKeyword } from './explanations/keywords';
import { toMarkup } from './explanations/prose';
import type { Snapshot } from './snapshot';

export interface CompletionSupport {
  snippets: boolean;
  documentation: MarkupKind;
}

const SNIPPETS: Record<StatementKeyword, Record<string, string>> = {
  system: { system: 'system ${1:name} {\n\tbudget ${2:10}\n\t$0\n}' },
  layer: {
    layer: 'layer ${1:name} cost ${2:1} prize ${3:0}',
    'layer { … }': 'layer ${1:name} cost ${2:1} prize ${3:0} {\n\t$0\n}',
  },
  route: { route: 'route ${1:name} from ${2:outside} to ${3:layer} cost ${4:1}' },
  control: { control: 'control ${1:name} adds ${2:10} price ${3:1k}' },
  on: { on: 'on ${1:layer} adds ${2:10}' },
  estimate: { estimate: 'estimate ${1:name} ${2:1..2}' },
  budget: { budget: 'budget ${1:10}' },
  attacker: { attacker: 'attacker ${1:name} budget ${2:10}' },
  defend: {
    'defend edges': 'defend edges ${1:2}',
    'defend spend': 'defend spend ${1:10k}',
    'defend requirements': 'defend requirements',
  },
  require: {
    'require prize': 'require prize <= ${1:100k}',
    'require safe': 'require safe ${1:layer}',
  },
  units: { units: 'units cost "${1:days}" prize "${2:USD}" price "${3:USD}"' },
  trivial: { trivial: 'trivial ${1:25}%' },
  part: { part: 'part ${1:name} {\n\t$0\n}' },
  include: { include: 'include "$0"' },
};

/** These statements have another form in some places. */
const SNIPPETS_IN: Partial<Record<string, Record<string, string>>> = {
  'route in layer': { route: 'route ${1:name} to ${2:layer} cost ${3:1}' },
  'control in system': {
    control: 'control ${1:name} price ${2:1k} {\n\ton ${3:layer} adds ${4:10}\n}',
  },
};

const MOST_NAMES = 1000;
const WORD_BEFORE = new RegExp(`${NAME_PART.source}*$`, 'u');

export function completion(
  snapshot: Snapshot,
  position: Position,
  support: CompletionSupport,
): CompletionList {
  const { text } = snapshot.model;
  const end = snapshot.offset(position);
  const typed = WORD_BEFORE.exec(text.slice(Math.max(0, end - 200), end))?.[0] ?? '';
  const start = end - typed.length;
  const expected: Expectation = /^[\d.-]/.test(typed)
    ? { kind: 'nothing' }
    : expectationAt(text, snapshot.file.statements, start);

  const items = itemsFor(snapshot, expected, typed, support);
  const range = snapshot.range({ start, end });
  return {
    isIncomplete: items.length > MOST_NAMES || (expected.kind === 'name' && typed !== ''),
    items: items.slice(0, MOST_NAMES).map(({ insertText, ...item }, index) => ({
      ...item,
      sortText: String(index).padStart(4, '0'),
      textEdit: { range, newText: insertText ?? item.label },
    })),
  };
}

function itemsFor(
  snapshot: Snapshot,
  expected: Expectation,
  typed: string,
  support: CompletionSupport,
): CompletionItem[] {
  const keywordItem = (keyword: Keyword, within?: StatementKeyword): CompletionItem => ({
    label: keyword,
    kind: CompletionItemKind.Keyword,
    documentation: toMarkup(explainKeyword(keyword, within), support.documentation),
  });
  const statementItems = (keyword: StatementKeyword): CompletionItem[] => {
    if (!support.snippets) return [keywordItem(keyword)];
    const place = expected.kind === 'keyword' ? expected.place : undefined;
    const forms = SNIPPETS_IN[`${keyword} in ${place}`] ?? SNIPPETS[keyword];
    const snippets = Object.entries(forms).map(([label, insertText]) => ({
      ...keywordItem(keyword),
      label,
      insertText,
      kind: CompletionItemKind.Snippet,
      insertTextFormat: InsertTextFormat.Snippet,
    }));
    return keyword in SNIPPETS[keyword] ? snippets : [...snippets, keywordItem(keyword)];
  };

  switch (expected.kind) {
    case 'nothing':
      return [];
    case 'value': {
      const words = expected.words.map((word) =>
        word === 'infinity' || word === 'requirements'
          ? keywordItem(word)
          : { label: word, kind: CompletionItemKind.Operator },
      );
      const { keyword, within } = expected.estimatesOf ?? {};
      const estimates = ((within && systemAt(snapshot.model, within.start)?.estimates) ?? [])
        .filter(({ name, dimension = keyword }) => name !== '' && dimension === keyword)
        .map(({ name, label }) => ({
          label: name,
          detail: label,
          kind: CompletionItemKind.Constant,
        }));
      return [...estimates, ...words];
    }
    case 'keyword': {
      const clauses = expected.clauses.map((keyword) =>
        keywordItem(keyword, expected.within?.keyword),
      );
      const others = expected.place
        ? STATEMENTS_IN[expected.place].filter(
            (keyword) => !clauses.some(({ label }) => label === keyword),
          )
        : [];
      return [...clauses, ...others.flatMap(statementItems)];
    }
    case 'name': {
      const system = systemAt(snapshot.model, expected.within.start);
      const names = system ? namesFor(system, expected).filter(({ name }) => name !== '') : [];
      const wanted = typed.normalize('NFC').toLowerCase();
      const matching =
        names.length > MOST_NAMES
          ? names.filter(({ name }) => name.toLowerCase().includes(wanted))
          : names;
      return matching.slice(0, MOST_NAMES + 1).map(({ name, label }) => ({
        label: name,
        detail: label,
        kind: CompletionItemKind.Reference,
      }));
    }
  }
}

function namesFor(
  system: System,
  { after, within }: Extract<Expectation, { kind: 'name' }>,
): Pick<Named, 'name' | 'label'>[] {
  const kind = kindNamedAfter(after, within);
  if (kind === 'control') return system.controls.filter(({ syntax }) => syntax !== within);
  if (kind !== 'layer') return kind === 'attacker' ? system.attackers : [];
  if (after === 'from') return [{ name: 'outside' }, ...system.layers];
  if (after === 'on') return [...system.layers, ...system.edges.filter(isRoute)];
  if (isEdge(within) && isInList(after)) {
    // An edge holds its start anyway, and cannot need the layer that it enters.
    const edge = system.edges.find(({ syntax }) => syntax === within);
    return system.layers.filter(
      ({ index, syntax }) => syntax !== within && index !== edge?.from && index !== edge?.to,
    );
  }
  // A layer cannot stand in itself, or in one that it encloses.
  const own = system.layers.find(({ syntax }) => syntax === within);
  return own ? system.layers.toSpliced(own.index, own.end - own.index) : system.layers;
}
