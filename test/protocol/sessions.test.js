// What the server does again, and what it keeps, when one file of a model changes.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { WorkspaceFiles } from '../../server/lsp/workspace/files';
import { Sessions } from '../../server/lsp/workspace/sessions';
import { readSettings } from '../../server/lsp/settings';

const TEXTS = {
  main: 'system s { budget 5 include "a.sectree" include "b.sectree" }',
  a: 'part a { layer a cost 1 prize 1 }',
  b: 'part b { layer b cost 1 prize 2 }',
};

describe('the sessions of a model in three files', () => {
  let folder, files, sessions, jobs;
  const uri = (name) => pathToFileURL(path.join(folder, `${name}.sectree`)).href;
  const open = (name) => sessions.opened(TextDocument.create(uri(name), 'sectree', 1, TEXTS[name]));

  beforeEach(() => {
    folder = fs.mkdtempSync(path.join(os.tmpdir(), 'sectree-sessions-'));
    for (const [name, text] of Object.entries(TEXTS))
      fs.writeFileSync(path.join(folder, `${name}.sectree`), text);
    [files, jobs] = [new WorkspaceFiles(), []];
    files.setFolders([pathToFileURL(folder).href]);
    const submit = () => {
      const job = { outcome: new Promise(() => {}), cancel: () => (job.isCancelled = true) };
      jobs.push(job);
      return job;
    };
    const listeners = { onChange() {}, onEdit() {} };
    sessions = new Sessions({ files, pool: { submit }, settings: readSettings, ...listeners });
  });
  afterEach(() => {
    sessions.dispose();
    fs.rmSync(folder, { recursive: true });
  });

  it('parse only the file that changed', () => {
    open('a');
    const session = sessions.get(uri('a'));
    const before = session.snapshot().model.files;
    TextDocument.update(session.document, [{ text: `// A note\n${TEXTS.a}` }], 2);
    sessions.edited(uri('a'));
    assert.deepEqual(
      session.snapshot().model.files.map(({ parsed }, index) => parsed === before[index].parsed),
      [true, false, true],
    );
  });

  it('share one solve, which ends with the last of them', () => {
    for (const name of Object.keys(TEXTS)) open(name);
    for (const name of ['main', 'a']) sessions.closed(uri(name));
    assert.equal(sessions.get(uri('b')).snapshot().progress, 'solving');
    assert.deepEqual(
      jobs.map(({ isCancelled }) => isCancelled),
      [undefined],
    );
    sessions.closed(uri('b'));
    assert.ok(jobs[0].isCancelled);
  });

  it('search the workspace only once a part is opened', () => {
    let searches = 0;
    const all = files.all.bind(files);
    files.all = () => {
      searches++;
      return all();
    };
    open('main');
    sessions.get(uri('main')).snapshot();
    assert.equal(searches, 0);
    open('a');
    assert.equal(searches, 1);
  });
});
