import type { Hover, MarkupKind, Position } from 'vscode-languageserver';
import {
  anchorOf,
  headSpan,
  keywordSpan,
  statementsAt,
  touches,
  isPart,
  type Span,
  type Statement,
} from '../../grammar/syntax';
import { systemAt } from '../model/model';
import { withUnit } from '../model/quantity';
import type { System } from '../model/system';
import {
  explainAttacker,
  explainControl,
  explainEstimate,
  explainPlan,
  explainRequirement,
  explainYearlyLoss,
} from './explanations/results';
import { explainKeyword } from './explanations/keywords';
import { declarationsOf, mentionAt } from './names/occurrences';
import { explainLayer, explainRoute } from './explanations/layers';
import { toMarkup, type Block } from './explanations/prose';
import type { Snapshot } from './snapshot';
import { plural } from '../wording/lists';

/** With `belowDiagnostics`, the client heads its hover with them, and what they say is left out. */
export function hover(
  snapshot: Snapshot,
  position: Position,
  kind: MarkupKind,
  belowDiagnostics = false,
): Hover | null {
  const found = subjectAt(snapshot, snapshot.offset(position), belowDiagnostics);
  return found?.blocks.some(Boolean)
    ? { range: snapshot.range(found.span), contents: toMarkup(found.blocks, kind) }
    : null;
}

function subjectAt(
  snapshot: Snapshot,
  offset: number,
  belowDiagnostics: boolean,
): { span: Span; blocks: Block[] } | undefined {
  const { model } = snapshot;
  const path = statementsAt(snapshot.file.statements, offset);
  const statement = path.at(-1);
  if (!statement) return undefined;
  const around = systemAt(model, offset);
  // Of an included file, only the parts belong to the system.
  const system = path[0] === around?.syntax || isPart(path[0]) ? around : undefined;
  const explain = (owner: System, subject: Statement): Block[] =>
    explainStatement(
      snapshot,
      owner,
      subject,
      belowDiagnostics && touches(anchorOf(subject), offset),
    );
  const results = (): Block[] => (system ? explain(system, statement) : []);

  if (touches(keywordSpan(statement), offset)) {
    // A statement without a name has nowhere else to show its results.
    return {
      span: keywordSpan(statement),
      blocks: [...(statement.name ? [] : results()), ...explainKeyword(statement.keyword)],
    };
  }
  const mention = mentionAt(model, offset);
  if (mention) {
    const declarations = declarationsOf(model, mention.system, mention.here);
    const declaration =
      declarations.find((own) => own === mention.here.declaration) ?? declarations.at(0);
    return (
      declaration && {
        span: mention.here,
        blocks: explain(mention.system, declaration),
      }
    );
  }
  for (const { keyword, start, end, value } of statement.clauses) {
    const span = { start, end: Math.min(end, start + keyword.length) };
    if (touches(span, offset)) return { span, blocks: explainKeyword(keyword, statement.keyword) };
    if (
      value?.text === 'infinity' &&
      ['cost', 'adds', 'estimate'].includes(keyword) &&
      touches(value, offset)
    ) {
      return { span: value, blocks: explainKeyword('infinity') };
    }
  }
  return touches(headSpan(statement), offset)
    ? { span: headSpan(statement), blocks: results() }
    : undefined;
}

function explainStatement(
  snapshot: Snapshot,
  system: System,
  statement: Statement,
  isBelowDiagnostic: boolean,
): Block[] {
  const wording = snapshot.wording(system);
  const indexIn = (items: { syntax: Statement }[]): number =>
    items.findIndex(({ syntax }) => syntax === statement);
  const { keyword, name, label } = statement;
  const title = name && { title: `${keyword} ${name.text}${label ? ` "${label.text}"` : ''}` };
  const unsolved = 'Results appear once the mistakes in this system are mended.';
  switch (keyword) {
    case 'system':
      return [
        title,
        `${plural(system.layers.length, 'layer')} with a total prize of ${withUnit(system.totalPrize, system.units.prize)}.`,
        ...(wording ? explainYearlyLoss(wording) : []),
      ];
    case 'layer':
      return [
        title,
        ...explainLayer(system, system.layers[indexIn(system.layers)], wording),
        wording ? undefined : unsolved,
      ];
    case 'route': {
      const route = system.edges.find(({ syntax }) => syntax === statement);
      return [
        title,
        ...(route ? explainRoute(system, route, wording) : []),
        wording ? undefined : unsolved,
      ];
    }
    case 'attacker':
    case 'budget':
      if (!wording) return [title, unsolved];
      return isBelowDiagnostic
        ? explainAttacker(wording, indexIn(system.attackers), { withResult: false })
        : [title, ...explainAttacker(wording, indexIn(system.attackers))];
    case 'control':
      return [title, ...(wording ? explainControl(wording, indexIn(system.controls)) : [unsolved])];
    case 'estimate': {
      // It may have given way to one of its name in another file.
      const estimate = system.estimates.find((own) => own.name === name?.text);
      return [title, ...(wording && estimate ? explainEstimate(wording, estimate) : [unsolved])];
    }
    case 'defend':
      return [
        label && { title: label.text },
        ...(wording ? explainPlan(wording, indexIn(system.defenses)) : [unsolved]),
      ];
    case 'require': {
      if (!wording) return [unsolved];
      const index = indexIn(system.requirements);
      // Unless it holds, its diagnostic gives the verdict and the route.
      const isSaid = isBelowDiagnostic && wording.findings.verdicts[index]?.status !== 'holds';
      return isSaid ? [] : explainRequirement(wording, index);
    }
    default:
      return [];
  }
}
