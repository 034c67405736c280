// Tells our own client when a document's model has changed although the document has not.
import { isDeepStrictEqual } from 'node:util';
import type { Peer } from '../peer';
import type { Session } from './session';

const lastTexts = new WeakMap<Session, string[]>();

export function reportOtherFiles(peer: Peer, session: Session): void {
  const { analysis } = session.context();
  const { uri } = session.document;
  const { files } = analysis.currentModel();
  const texts = files.filter(({ id }) => id !== uri).map(({ text }) => text);
  if (isDeepStrictEqual(texts, lastTexts.get(session) ?? [])) return;
  lastTexts.set(session, texts);
  peer.notify('sectree/otherFilesChanged', { uri });
}
