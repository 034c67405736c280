import path from 'node:path';
import { DidChangeConfigurationNotification, type Connection } from 'vscode-languageserver';
import { version } from '../../package.json';
import { Pool } from '../threads/pool';
import { serveCustomRequests } from './custom-requests';
import { serveLanguage, serverCapabilities } from './language';
import { linksInto } from './diagnostic-links';
import { Peer } from './peer';
import { fieldsOf } from './settings';
import type { ShutdownGate } from './shutdown';
import { foldersOf, watchFiles } from './workspace/watch';
import { Workspace } from './workspace/workspace';

const SECTION = 'sectree';

/**
 * Serves until the client leaves. `gate` must be the connection's message strategy, and `bundles`
 * is the folder that holds the worker.
 */
export function serve(connection: Connection, gate: ShutdownGate, bundles: string): void {
  const peer = new Peer(connection);
  const pool = new Pool(path.join(bundles, 'worker.cjs'));
  const workspace = new Workspace(
    peer,
    pool,
    linksInto(path.join(bundles, '../docs/diagnostics.md')),
  );

  const pullSettings = (): void => {
    if (!peer.capabilities.workspace?.configuration) return;
    peer.attempt(async () => {
      const section: unknown = await connection.workspace.getConfiguration(SECTION);
      if (section) workspace.configure(section);
    });
  };

  let folders: string[] = [];
  connection.onInitialize((params) => {
    peer.meet(params);
    folders = foldersOf(params);
    workspace.configure(fieldsOf(params.initializationOptions).settings);
    pool.warmUp();
    return {
      capabilities: serverCapabilities(params.capabilities),
      serverInfo: { name: 'sectree', version },
    };
  });
  connection.onInitialized(() => {
    if (peer.capabilities.workspace?.didChangeConfiguration?.dynamicRegistration) {
      peer.attempt(() =>
        connection.client.register(DidChangeConfigurationNotification.type, { section: SECTION }),
      );
    }
    watchFiles(peer, workspace, folders);
    pullSettings();
  });
  connection.onDidChangeConfiguration(({ settings }) => {
    const pushed = fieldsOf(settings)[SECTION];
    if (pushed) workspace.configure(pushed);
    else pullSettings();
  });
  connection.onShutdown(() => {
    gate.close(connection);
    workspace.dispose();
  });

  serveLanguage(peer, workspace);
  serveCustomRequests(peer, workspace);
  connection.listen();
}
