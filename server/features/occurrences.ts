// Every place where a name is declared or used.
import { flatten, keywordSpan, touches, type Span, type Statement } from '../../grammar/syntax';
import { systemAt, type Model } from '../model/model';
import { declaredName, kindDeclaredBy, nameUsedBy, type NameKind } from '../model/names';
import type { System } from '../model/system';

export interface Occurrence extends Span {
  kind: NameKind;
  name: string;
  /** The statement that declares it here. For a plain `budget`, the span is that keyword. */
  declaration?: Statement;
}

const occurrencesBySystem = new WeakMap<System, Occurrence[]>();

/** In the order of the text. */
export function occurrencesIn(system: System): Occurrence[] {
  const occurrences =
    occurrencesBySystem.get(system) ?? flatten([system.syntax]).flatMap(occurrencesOn);
  occurrencesBySystem.set(system, occurrences);
  return occurrences;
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
  here: Occurrence;
  /** All that mean the same thing, this one included. */
  all: Occurrence[];
}

export function mentionAt(model: Model, offset: number): Mention | undefined {
  const system = systemAt(model, offset);
  const here = system && occurrencesIn(system).find((occurrence) => touches(occurrence, offset));
  if (!here) return undefined;
  return {
    system,
    here,
    all: occurrencesIn(system).filter(({ kind, name }) => kind === here.kind && name === here.name),
  };
}
