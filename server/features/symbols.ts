// The outline and the breadcrumbs.
import { SymbolKind, type DocumentSymbol, type SymbolInformation } from 'vscode-languageserver';
import type { StatementKeyword } from '../../grammar/keywords';
import { anchorOf, clauseOf, flatten, type Statement } from '../../grammar/syntax';
import { declaredName } from '../model/names';
import type { Snapshot } from './snapshot';

const KINDS: Partial<Record<StatementKeyword, SymbolKind>> = {
  system: SymbolKind.Namespace,
  part: SymbolKind.Module,
  layer: SymbolKind.Class,
  route: SymbolKind.Interface,
  attacker: SymbolKind.Variable,
  budget: SymbolKind.Variable,
  control: SymbolKind.Function,
  estimate: SymbolKind.Constant,
  defend: SymbolKind.Event,
  require: SymbolKind.Boolean,
};

export function outline(
  snapshot: Snapshot,
  statements = snapshot.file.statements,
): DocumentSymbol[] {
  return statements.flatMap((statement) => {
    const kind = KINDS[statement.keyword];
    if (!kind) return [];
    const amounts = (
      [
        'from',
        'to',
        'cost',
        'prize',
        'budget',
        'rate',
        'adds',
        'cuts',
        'price',
        'estimate',
      ] as const
    ).flatMap((keyword) => {
      const { value, high, percent } = clauseOf(statement, keyword) ?? {};
      return value && statement.keyword !== 'require'
        ? `${keyword} ${value.text}${high ? `..${high.text}` : ''}${percent ? '%' : ''}`
        : [];
    });
    return {
      name: titleOf(snapshot, statement),
      // The title of a `defend` holds its label already.
      detail: [statement.name && statement.label?.text, ...amounts].filter(Boolean).join(' · '),
      kind,
      range: snapshot.range(statement),
      selectionRange: snapshot.range(anchorOf(statement)),
      children: outline(snapshot, statement.block?.statements ?? []),
    };
  });
}

/** For clients that take no tree. */
export function flatOutline(snapshot: Snapshot): SymbolInformation[] {
  return flatten(snapshot.file.statements).flatMap((statement) => {
    const kind = KINDS[statement.keyword];
    const location = { uri: snapshot.document.uri, range: snapshot.range(statement) };
    return kind ? { name: titleOf(snapshot, statement), kind, location } : [];
  });
}

function titleOf({ model }: Snapshot, statement: Statement): string {
  return (
    declaredName(statement) ??
    model.text.slice(statement.start, statement.headEnd).replace(/\s+/g, ' ')
  );
}
