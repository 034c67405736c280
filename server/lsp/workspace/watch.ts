// Keeps the workspace told of its folders, and of changes on the disk.
import {
  DidChangeWatchedFilesNotification,
  WatchKind,
  type InitializeParams,
} from 'vscode-languageserver';
import type { Peer } from '../peer';
import type { Workspace } from './workspace';

const WATCHERS = [
  { globPattern: '**/*.sectree' },
  // When a folder is deleted or renamed, VS Code tells of the folder alone.
  { globPattern: '**', kind: WatchKind.Delete },
];

/** Clients that know nothing of workspace folders name one root. */
export function foldersOf(params: InitializeParams): string[] {
  const { rootUri }: { rootUri?: string | null } = params;
  return params.workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
}

export function watchFiles(peer: Peer, workspace: Workspace, initialFolders: string[]): void {
  const { connection, capabilities } = peer;
  const folders = new Set(initialFolders);
  workspace.setFolders(initialFolders);
  connection.onDidChangeWatchedFiles(({ changes }) =>
    workspace.changedOnDisk(changes.map(({ uri }) => uri)),
  );
  if (capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
    peer.attempt(() =>
      connection.client.register(DidChangeWatchedFilesNotification.type, { watchers: WATCHERS }),
    );
  }
  if (!capabilities.workspace?.workspaceFolders) return;
  connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
    for (const { uri } of removed) folders.delete(uri);
    for (const { uri } of added) folders.add(uri);
    workspace.setFolders([...folders]);
  });
}
