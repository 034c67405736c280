// Reads the other models that include a part, for one request. They are not solved.
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { IncluderFinder } from '../../features/names/shared-names';
import { Snapshot } from '../../features/snapshot';
import { buildModel } from '../../model/model';
import type { Workspace } from './workspace';

export function includerFinder(workspace: Workspace, asking: Snapshot): IncluderFinder {
  const { files } = workspace;
  const known = new Map([[asking.model.files[0].id, asking]]);
  const snapshotOf = (id: string): Snapshot => {
    const text = files.textOf(id) ?? '';
    const model = buildModel(text, { id, reader: files, earlier: asking.model });
    const document = files.documents.get(id) ?? TextDocument.create(id, 'sectree', 0, text);
    return new Snapshot(document, model, new Map(), 'done', new Map(), files.documents);
  };
  return (part) =>
    [...new Set(workspace.includersOf(part).map(({ uri }) => uri))].map((uri) => {
      const snapshot = known.get(uri) ?? snapshotOf(uri);
      known.set(uri, snapshot);
      return snapshot;
    });
}
