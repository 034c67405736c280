// Answers the requests of our own client: the panel, export and import.
import { LSPErrorCodes, ResponseError, type CancellationToken } from 'vscode-languageserver';
import { anchorOf, statementsAt } from '../../grammar/syntax';
import { applyEdits } from '../../grammar/text';
import type { Inquiry } from '../analysis/analyze';
import { noFindings, strongestAttacker, type Findings } from '../analysis/findings';
import { toProblem } from '../analysis/problem';
import { questionsOn, type Topic } from '../analysis/questions';
import { Wording } from '../wording/wording';
import type { Snapshot } from '../features/snapshot';
import { dashboardOf, whatIfEdits, type WhatIf } from '../features/what-if';
import { AmbiguousInput, InputError } from '../input/errors';
import { buildModel, systemAt } from '../model/model';
import type { System } from '../model/system';
import { FORMATS } from '../render/formats';
import { planToShow } from '../render/stage';
import type { Peer } from './peer';
import { whatIfFor, type Requests, type Viewpoint } from './protocol';
import type { Workspace } from './workspace';

const AT_ONCE: Topic[] = ['attack', 'bestEdge'];
const IN_FULL: Topic[] = [...AT_ONCE, 'bestCase', 'bestCaseEdge', 'cheapest', 'ranking', 'curve'];
/** The first picture does not wait longer for a proof. */
const AT_ONCE_MILLISECONDS = 200;
const EXPORT_MILLISECONDS = 60_000;

export function serveExtensions({ connection }: Peer, workspace: Workspace): void {
  const on = <Method extends keyof Requests>(
    method: Method,
    answer: (
      params: Requests[Method][0],
      token: CancellationToken,
    ) => Requests[Method][1] | Promise<Requests[Method][1]>,
  ): void => {
    connection.onRequest(method, async (params: Requests[Method][0], token: CancellationToken) => {
      try {
        return await answer(params, token);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return {
          refusal: error.message,
          doubt: error instanceof AmbiguousInput ? error.doubt : undefined,
        };
      }
    });
  };

  const snapshotOf = (uri: string): Snapshot => {
    const session = workspace.session(uri);
    if (!session) throw new InputError('The model is not open in an editor.');
    return session.snapshot();
  };

  /** Solves on the side: these findings are not the document's own. */
  const solve = async (
    systems: Inquiry[],
    milliseconds: number,
    token: CancellationToken,
  ): Promise<Findings[]> => {
    let findings = systems.map(({ problem, known }) => known ?? noFindings(problem));
    const ticket = workspace.pool.submit(
      { ...workspace.settings().approach, systems, milliseconds },
      (latest) => (findings = latest),
    );
    token.onCancellationRequested(() => ticket.cancel());
    if (token.isCancellationRequested) ticket.cancel();
    const outcome = await ticket.outcome;
    if (outcome.status === 'failed') throw new InputError(`The solver stopped: ${outcome.reason}`);
    if (outcome.status === 'cancelled')
      throw new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled.');
    return findings;
  };

  on('sectree/dashboard', async (viewpoint, token) => {
    const snapshot = snapshotOf(viewpoint.uri);
    const { model } = snapshot;
    const { actual, chosen, whatIf } = resolve(snapshot, viewpoint);
    const edits = whatIfEdits(model.text, actual.system, chosen ?? 0, whatIf);
    const system =
      edits.length > 0
        ? validSystem(
            buildModel(applyEdits(model.text, edits), { earlier: model }),
            actual.system.name,
          )
        : actual.system;

    const problem = toProblem(system);
    const known = system === actual.system ? actual.findings : undefined;
    const questions = [
      ...questionsOn(problem, ['attack']),
      ...questionsOn(problem, viewpoint.complete ? IN_FULL : AT_ONCE, chosen),
    ];
    const limit = workspace.settings().milliseconds;
    const [findings] = await solve(
      [{ problem, questions, known }],
      viewpoint.complete ? limit : Math.min(limit, AT_ONCE_MILLISECONDS),
      token,
    );

    const plan = viewpoint.plan === undefined ? planToShow(system) : (viewpoint.plan ?? undefined);
    const focus = {
      attacker: chosen ?? strongestAttacker(findings),
      plan: plan !== undefined && plan in system.defenses ? plan : undefined,
    };
    return dashboardOf(model.systems, actual, new Wording(system, findings), whatIf, focus);
  });

  on('sectree/whatIfEdits', (viewpoint) => {
    const snapshot = snapshotOf(viewpoint.uri);
    const { actual, chosen, whatIf } = resolve(snapshot, viewpoint);
    const edits = whatIfEdits(snapshot.model.text, actual.system, chosen ?? 0, whatIf);
    return { version: snapshot.document.version, edits: snapshot.textEdits(edits) };
  });

  on('sectree/layerRange', ({ uri, system, layer }) => {
    const snapshot = workspace.session(uri)?.snapshot();
    const { layers = [], edges = [] } =
      snapshot?.model.systems.find(({ name }) => name === system) ?? {};
    const found = [...layers, ...edges].find(({ name }) => name === layer);
    return snapshot && found ? snapshot.range(anchorOf(found.syntax)) : null;
  });

  on('sectree/layerAt', ({ uri, position }) => {
    const snapshot = workspace.session(uri)?.snapshot();
    if (!snapshot) return null;
    const offset = snapshot.offset(position);
    const system = systemAt(snapshot.model, offset);
    const onLine = statementsAt(snapshot.model.statements, offset).findLast(
      ({ keyword }) => keyword === 'layer' || keyword === 'route',
    );
    return system ? { system: system.name, layer: onLine?.name?.text } : null;
  });

  on('sectree/export', async ({ uri, format }, token) => {
    const { model, findings: known } = snapshotOf(uri);
    if (model.mistakes.length > 0) throw new InputError('Mend the mistakes in the model first.');
    if (model.systems.length === 0) throw new InputError('The file holds no system.');
    const inquiries = model.systems.map((system) => {
      const problem = toProblem(system);
      return {
        problem,
        questions: questionsOn(problem, FORMATS[format].topics),
        known: known.get(system),
      };
    });
    const findings = await solve(inquiries, EXPORT_MILLISECONDS, token);
    const { exportAs, noticeOn } = await import('../render/export');
    const solved = new Map(model.systems.map((system, index) => [system, findings[index]]));
    const text = exportAs(format, model, solved);
    return { text, notice: noticeOn(format, text) };
  });

  on('sectree/import', async ({ files, options }) => {
    const { importFiles } = await import('../input/import');
    return importFiles(
      files.map(({ name, base64 }) => ({ name, bytes: Buffer.from(base64, 'base64') })),
      options,
    );
  });
}

/** A name that an edit has removed falls back to the default. */
function resolve(
  snapshot: Snapshot,
  viewpoint: Viewpoint,
): { actual: Wording; chosen?: number; whatIf: WhatIf } {
  const system = validSystem(snapshot.model, viewpoint.system);
  const chosen = system.attackers.findIndex(({ name }) => name === viewpoint.attacker);
  return {
    actual: new Wording(system, snapshot.findings.get(system) ?? noFindings(system)),
    chosen: chosen < 0 ? undefined : chosen,
    whatIf: whatIfFor(viewpoint, system.name, chosen < 0 ? undefined : viewpoint.attacker),
  };
}

function validSystem({ systems, mistakes }: Snapshot['model'], wanted: string | undefined): System {
  const system = systems.find(({ name }) => name === wanted) ?? systems.at(0);
  if (system?.valid) return system;
  const mistake = mistakes.find(({ start }) => start >= (system?.syntax.start ?? 0));
  throw new InputError(
    mistake?.message ?? "The file holds no system. Start one with 'system NAME { … }'.",
  );
}
