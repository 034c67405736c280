// Lets the user see and choose in which system a part is shown, where several include it.
import type { CodeLens } from 'vscode-languageserver';
import { partLens } from '../features/code-lenses';
import { withoutLinks } from '../features/explanations/prose';
import type { Snapshot } from '../features/snapshot';
import type { Includer } from './workspace/includers';
import type { Peer } from './peer';
import { fieldsOf } from './settings';
import type { Workspace } from './workspace/workspace';

export function choiceLenses(workspace: Workspace, snapshot: Snapshot): CodeLens[] {
  const { includers = [], shown } = workspace.session(snapshot.document.uri)?.context() ?? {};
  if (!shown || includers.length < 2) return [];
  return partLens(snapshot, titleOf(workspace, shown), includers.length);
}

export async function chooseSystem(
  peer: Peer,
  workspace: Workspace,
  target: unknown,
): Promise<null> {
  const session = workspace.session(String(fieldsOf(target).uri));
  const { includers = [] } = session?.context() ?? {};
  if (!session || includers.length === 0) {
    peer.say('This is no part that a system includes, so there is nothing to choose.');
    return null;
  }
  const actions = includers.map((own) => ({ title: withoutLinks(titleOf(workspace, own)) }));
  const answer = await peer.connection.window
    .showInformationMessage('Show this part in which system?', ...actions)
    .catch(() => undefined);
  const index = actions.findIndex(({ title }) => title === answer?.title);
  if (index >= 0) workspace.showIn(session, includers[index]);
  return null;
}

function titleOf({ files }: Workspace, { uri, system }: Includer): string {
  return `${system} (${files.shortPathOf(uri)})`;
}
