import { FoldingRangeKind, type FoldingRange } from 'vscode-languageserver';
import { allComments } from '../../grammar/lexer';
import { flatten } from '../../grammar/syntax';
import { shifted } from '../model/source-files';
import type { Snapshot } from './snapshot';

export function foldingRanges(snapshot: Snapshot): FoldingRange[] {
  const { text } = snapshot.model;
  const { file } = snapshot;
  const { statements } = file;
  // The line of the closing brace stays visible.
  const blocks = flatten(statements).flatMap(({ block }) =>
    block
      ? { startLine: snapshot.lineOf(block.start), endLine: snapshot.lineOf(block.end) - 1 }
      : [],
  );
  const comments: FoldingRange[] = [];
  for (const comment of statements.length > 0 ? allComments(file.text) : []) {
    const { start, end } = shifted(comment, file.start);
    const [startLine, endLine] = [snapshot.lineOf(start), snapshot.lineOf(end)];
    const lineStart = snapshot.lines(startLine).start;
    if (start - lineStart > 1000 || text.slice(lineStart, start).trim() !== '') continue;
    const run = comments.at(-1);
    if (run?.endLine === startLine - 1) run.endLine = endLine;
    else comments.push({ startLine, endLine, kind: FoldingRangeKind.Comment });
  }
  return [...blocks, ...comments].filter(({ startLine, endLine }) => startLine < endLine);
}
