// Every place where a name is declared or used.
import {
  flatten,
  keywordSpan,
  touches,
  isPart,
  type Span,
  type Statement,
} from '../../../grammar/syntax';
import { systemAt, type Model } from '../../model/model';
import { declaredName, kindDeclaredBy, nameUsedBy, type NameKind } from '../../model/names';
import { fileAt } from '../../model/source-files';
import type { System } from '../../model/system';

export interface Occurrence extends Span {
  kind: NameKind;
  name: string;
  /** The statement that declares it here. For a plain `budget`, the span is that keyword. */
  declaration?: Statement;
}

const occurrencesBySystem = new WeakMap<System, Occurrence[]>();

/** In the system's own braces, and in the parts that it includes. */
function occurrencesIn({ files }: Model, system: System): Occurrence[] {
  const known = occurrencesBySystem.get(system);
  if (known) return known;
  // Unlike the system's statements, the parts still hold each estimate that gave way to another.
  const parts = system.included.flatMap(({ start }) =>
    fileAt(files, start).statements.filter(isPart),
  );
  const occurrences = occurrencesUnder([system.syntax, ...parts]);
  occurrencesBySystem.set(system, occurrences);
  return occurrences;
}

/** In the order of the text. */
export function occurrencesUnder(statements: Statement[]): Occurrence[] {
  return flatten(statements).flatMap(occurrencesOn);
}

function occurrencesOn(statement: Statement): Occurrence[] {
  const [kind, name] = [kindDeclaredBy(statement), declaredName(statement)];
  const { start, end } = statement.name ?? keywordSpan(statement);
  const occurrences: Occurrence[] =
    kind && name !== undefined ? [{ start, end, kind, name, declaration: statement }] : [];
  for (const clause of statement.clauses) {
    const used = nameUsedBy(clause, statement);
    if (used)
      occurrences.push({
        start: used.name.start,
        end: used.name.end,
        kind: used.kind,
        name: used.name.text,
      });
  }
  return occurrences;
}

export interface Mention {
  system: System;
  /** This one, and all that share the name with it through a part. */
  systems: System[];
  here: Occurrence;
  /** All that mean the same thing, this one included, in the order of the text. */
  all: Occurrence[];
}

export function mentionAt(model: Model, offset: number): Mention | undefined {
  const system = systemAt(model, offset);
  const here =
    system && occurrencesIn(model, system).find((occurrence) => touches(occurrence, offset));
  if (!here) return undefined;
  const alikeIn = (owner: System): Occurrence[] =>
    occurrencesIn(model, owner).filter(
      ({ kind, name }) => kind === here.kind && name === here.name,
    );
  const byStart = new Map<number, Occurrence>();
  const systems = new Set([system]);
  // The loop also visits the systems that it adds.
  for (const owner of systems) {
    for (const occurrence of alikeIn(owner)) byStart.set(occurrence.start, occurrence);
    for (const other of model.systems) {
      if (systems.has(other) || other.included.length === 0) continue;
      if (alikeIn(other).some(({ start }) => byStart.has(start))) systems.add(other);
    }
  }
  const all = [...byStart.values()].sort((a, b) => a.start - b.start);
  return { system, systems: [...systems], here, all };
}

/** The statements that declare a name in one system. Only a mistake makes them several. */
export function declarationsOf(
  model: Model,
  system: System,
  { kind, name }: Pick<Occurrence, 'kind' | 'name'>,
): Statement[] {
  const declarations = occurrencesIn(model, system).flatMap((other) =>
    other.kind === kind && other.name === name ? (other.declaration ?? []) : [],
  );
  // An estimate without a value gives way to one in another file.
  return kind === 'estimate' && system.included.length > 0
    ? declarations.filter((declaration) => system.statements.includes(declaration))
    : declarations;
}
