import {
  CodeActionKind,
  type CodeAction,
  type Range,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { allComments } from '../../grammar/lexer';
import type { Fix } from '../../grammar/mistake';
import { headSpan, overlaps, type Span, type Statement } from '../../grammar/syntax';
import { diagnosticsOn } from '../wording/model-diagnostics';
import { planFix, purchaseFix, sealFix } from '../model/editing/edits';
import { generatedFileEditedBy } from '../model/editing/generated';
import { systemAt, type Model } from '../model/model';
import { exclusionOf } from '../model/purchase-rules';
import { isSealable } from '../model/system';
import { codeLenses } from './code-lenses';
import { SERVER_COMMANDS } from './command-ids';
import { toLspDiagnostic } from './diagnostics';
import { extractions } from './extract-estimate';
import { doubtAbout } from './plan-doubt';
import type { Snapshot } from './snapshot';
import { sizeOf } from '../model/selection';

const MOST_PER_LINE = 10;

/** With `snippets`, an edit selects what the user is to type over. */
export function codeActions(snapshot: Snapshot, range: Range, snippets = false): CodeAction[] {
  const selected = snapshot.span(range);
  const fixes = quickFixes(snapshot, selected, snippets);
  const isNew = (action: CodeAction): boolean => !fixes.some(({ title }) => title === action.title);
  return [
    ...fixes,
    ...purchases(snapshot, range.start.line).filter(isNew),
    ...refactorings(snapshot, selected),
    ...lensCommands(snapshot, range.start.line),
  ];
}

function quickFixes(snapshot: Snapshot, selected: Span, snippets: boolean): CodeAction[] {
  const actions = diagnosticsOn(snapshot.model, snapshot.findings)
    .filter((diagnostic) => overlaps(diagnostic, selected))
    .flatMap((diagnostic) =>
      diagnostic.fixes
        .filter((fix) => isHarmless(snapshot.model, fix))
        .map((fix) => ({
          ...toAction(snapshot, fix, CodeActionKind.QuickFix),
          ...(snippets && { edit: snippetEdit(snapshot, fix) }),
          diagnostics: [toLspDiagnostic(snapshot, diagnostic)],
        })),
    );
  // Several attackers may have the same best edge.
  return [
    ...new Map(
      actions.map((action) => [JSON.stringify([action.title, action.edit]), action]),
    ).values(),
  ];
}

/** The protocol allows snippets only in `documentChanges`, where `Peer` then moves these edits. */
function snippetEdit(snapshot: Snapshot, { edits }: Fix): WorkspaceEdit {
  const escape = (text: string): string => text.replace(/[$}\\]/g, '\\$&');
  const changes: Record<string, unknown[]> = {};
  for (const { text, placeholder, ...span } of edits) {
    const { uri, range } = snapshot.location(span);
    const own = (changes[uri] ??= []);
    // An editor can select text only in the file on show.
    if (placeholder === undefined || !snapshot.isHere(span)) own.push({ range, newText: text });
    else {
      const value = escape(text);
      const at = value.lastIndexOf(escape(placeholder));
      const selecting =
        value.slice(0, at) + value.slice(at).replace(escape(placeholder), '${1:$&}');
      own.push({ range, snippet: { kind: 'snippet', value: selecting } });
    }
  }
  return { changes: changes as Record<string, TextEdit[]> };
}

function isHarmless(model: Model, fix: Fix): boolean {
  return keepsComments(model.text, fix) && !generatedFileEditedBy(model, fix.edits);
}

function keepsComments(text: string, { edits }: Fix): boolean {
  return edits.every((edit) => {
    const replaced = text.slice(edit.start, edit.end);
    return allComments(replaced).every(({ start, end }) =>
      edit.text.includes(replaced.slice(start, end)),
    );
  });
}

/** Applies the plan, the control or the seal that this line stands for. */
function purchases(snapshot: Snapshot, line: number): CodeAction[] {
  const { text } = snapshot.model;
  const onLine = snapshot.lines(line);
  const system = systemAt(snapshot.model, onLine.end) ?? systemAt(snapshot.model, onLine.start);
  const wording = system && snapshot.wording(system);
  if (!wording) return [];
  const here = <Item extends { syntax: Statement }>(items: Item[]): Item[] =>
    items.filter(({ syntax }) => overlaps(headSpan(syntax), onLine)).slice(0, MOST_PER_LINE);

  const fixes = [
    ...here(system.defenses).flatMap((defense) => {
      const plan = wording.findings.plans[system.defenses.indexOf(defense)];
      if (!plan || sizeOf(plan) === 0) return [];
      const fix = planFix(text, system, defense, plan);
      const isProven = doubtAbout(wording, defense, plan) === undefined;
      return isProven ? fix : { ...fix, title: `${fix.title}, which is not proven` };
    }),
    ...here(system.controls)
      .filter(
        (control) =>
          !control.bought && !exclusionOf(system.controls, system.controls.indexOf(control)),
      )
      .map((control) => purchaseFix(text, system, control)),
    ...here(system.edges)
      .filter(isSealable)
      .map((edge) => sealFix(text, system, edge)),
  ];
  return fixes
    .filter(({ edits }) => !generatedFileEditedBy(snapshot.model, edits))
    .map((fix) => toAction(snapshot, fix, CodeActionKind.RefactorRewrite));
}

function refactorings(snapshot: Snapshot, selected: Span): CodeAction[] {
  const { model } = snapshot;
  const system = systemAt(model, selected.start);
  return (system?.valid ? extractions(model, system, selected) : [])
    .filter((fix) => isHarmless(model, fix))
    .map((fix) => toAction(snapshot, fix, CodeActionKind.RefactorExtract));
}

/** For editors that show no lenses. */
function lensCommands(snapshot: Snapshot, line: number): CodeAction[] {
  return codeLenses(snapshot, false).flatMap(({ range, command }) =>
    command && range.start.line === line && command.command !== SERVER_COMMANDS.applyPlan
      ? { title: command.title, command }
      : [],
  );
}

function toAction(snapshot: Snapshot, { title, edits }: Fix, kind: CodeActionKind): CodeAction {
  return { title, kind, edit: snapshot.workspaceEdit(edits) };
}
