import path from 'node:path';
import {
  createConnection,
  DidChangeConfigurationNotification,
  ProposedFeatures,
} from 'vscode-languageserver/node';
import { version } from '../../package.json';
import { Pool } from '../threads/pool';
import { serveExtensions } from './extensions';
import { serveLanguage, serverCapabilities } from './language';
import { linksInto } from './links';
import { Peer } from './peer';
import { fieldsOf } from './settings';
import { ShutdownGate } from './shutdown';
import { Workspace } from './workspace';

const SECTION = 'sectree';

/** Serves on standard input and output until the client leaves. `bundles` is the folder that holds the worker. */
export function serve(bundles: string): void {
  const gate = new ShutdownGate();
  const connection = createConnection(ProposedFeatures.all, process.stdin, process.stdout, {
    messageStrategy: gate,
  });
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

  connection.onInitialize((params) => {
    peer.meet(params);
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
  serveExtensions(peer, workspace);
  connection.listen();
}
