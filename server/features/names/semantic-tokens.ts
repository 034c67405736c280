// Tells the kinds of name apart. Everything else is left to the TextMate grammar.
import {
  SemanticTokensBuilder,
  type SemanticTokens,
  type SemanticTokensLegend,
} from 'vscode-languageserver';
import { isSystemOrPart } from '../../../grammar/keywords';
import type { NameKind } from '../../model/names';
import { occurrencesUnder } from './occurrences';
import type { Snapshot } from '../snapshot';

const TYPES: Record<NameKind, string> = {
  system: 'namespace',
  layer: 'class',
  attacker: 'variable',
  control: 'function',
  estimate: 'enumMember',
};

export const LEGEND: SemanticTokensLegend = {
  tokenTypes: Object.values(TYPES),
  tokenModifiers: ['declaration'],
};

export function semanticTokens(snapshot: Snapshot): SemanticTokens {
  const builder = new SemanticTokensBuilder();
  const bodies = snapshot.file.statements.filter(({ keyword }) => isSystemOrPart(keyword));
  for (const { start, end, kind, declaration } of occurrencesUnder(bodies)) {
    if (declaration?.keyword === 'budget') continue;
    const { line, character } = snapshot.position(start);
    builder.push(
      line,
      character,
      end - start,
      LEGEND.tokenTypes.indexOf(TYPES[kind]),
      declaration ? 1 : 0,
    );
  }
  return { data: builder.build().data };
}
