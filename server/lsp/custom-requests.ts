// Answers the requests of our own client: the panel, export and import.
import type { CancellationToken } from 'vscode-languageserver';
import { anchorOf, statementsAt, isEdge } from '../../grammar/syntax';
import type { Snapshot } from '../features/snapshot';
import { InputError } from '../files/input-error';
import { AmbiguousInput } from '../input/errors';
import { systemAt } from '../model/model';
import { solveDashboard } from './panel/dashboard';
import { exportFile, exportShown } from './export';
import type { Peer } from './peer';
import type { Requests } from './protocol';
import { planEditsFor } from './panel/save-plan';
import { Scenario } from './panel/scenario';
import { SideSolver } from './side-solver';
import { versionedEdits } from './panel/versioned-edits';
import type { Workspace } from './workspace/workspace';

export function serveCustomRequests({ connection }: Peer, workspace: Workspace): void {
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

  const solverFor = (uri: string, token: CancellationToken): SideSolver =>
    new SideSolver(workspace, snapshotOf(uri), token);

  on('sectree/dashboard', (viewpoint, token) =>
    solveDashboard(solverFor(viewpoint.uri, token), viewpoint, viewpoint.complete),
  );

  on('sectree/whatIfEdits', (viewpoint) => {
    const snapshot = snapshotOf(viewpoint.uri);
    return versionedEdits(snapshot, new Scenario(snapshot.model, viewpoint).edits);
  });

  on('sectree/planEdits', ({ label, ...viewpoint }) =>
    planEditsFor(snapshotOf(viewpoint.uri), viewpoint, label),
  );

  on('sectree/layerLocation', ({ uri, system, layer }) => {
    const snapshot = workspace.session(uri)?.snapshot();
    const { layers = [], edges = [] } =
      snapshot?.model.systems.find(({ name }) => name === system) ?? {};
    const found = [...layers, ...edges].find(({ name }) => name === layer);
    return snapshot && found ? snapshot.location(anchorOf(found.syntax)) : null;
  });

  on('sectree/layerAt', ({ uri, position }) => {
    const snapshot = workspace.session(uri)?.snapshot();
    if (!snapshot) return null;
    const offset = snapshot.offset(position);
    const system = systemAt(snapshot.model, offset);
    const onLine = statementsAt(snapshot.model.statements, offset).findLast(isEdge);
    return system ? { system: system.name, layer: onLine?.name?.text } : null;
  });

  on('sectree/export', ({ uri, format, shown }, token) => {
    const solver = solverFor(uri, token);
    return shown ? exportShown(solver, format, shown) : exportFile(solver, format);
  });

  on('sectree/import', async (request) => (await import('./import')).importUploads(request));
}
