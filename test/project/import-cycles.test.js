import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { Linter } from 'eslint';
import typescript from 'typescript-eslint';
import { noImportCycles } from '../lint/no-import-cycles.js';

/** What the rule says of `a.ts` among these files. */
function messagesFor(files) {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'sectree-cycles-'));
  try {
    for (const [name, text] of Object.entries(files))
      fs.writeFileSync(path.join(cwd, `${name}.ts`), text);
    const config = {
      files: ['*.ts'],
      languageOptions: { parser: typescript.parser },
      plugins: { sectree: { rules: { cycles: noImportCycles } } },
      rules: { 'sectree/cycles': 'error' },
    };
    const messages = new Linter({ cwd }).verify(files.a, config, path.join(cwd, 'a.ts'));
    return messages.map(({ message }) => message);
  } finally {
    fs.rmSync(cwd, { recursive: true });
  }
}

describe('the rule against circles of imports', () => {
  for (const closing of [
    "import { a } from './a';",
    "import type { A } from './a';",
    "export * from './a';",
    "await import('./a');",
  ]) {
    it(`names a circle that is closed by ${closing}`, () => {
      const messages = messagesFor({ a: "import './b';", b: "import './c';", c: closing });
      assert.equal(messages.length, 1);
      assert.match(messages[0], /a\.ts → b\.ts → c\.ts → a\.ts/);
    });
  }

  it('allows two ways to one file, and does not blame a file outside the circle', () => {
    const files = { a: "import './b'; import './c';", b: "import './c';", c: "import './b';" };
    assert.deepEqual(messagesFor(files), []);
  });
});
