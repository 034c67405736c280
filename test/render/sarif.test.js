import assert from 'node:assert/strict';
import { DIAGNOSTIC_CODES } from '../../server/wording/model-diagnostics';
import { toSarif } from '../../server/render/sarif';
import { read } from '../support/paths.js';

function rulesFor(codes, manual) {
  const diagnostics = codes.map((code) => ({ file: 'm', code, severity: 'error', message: '' }));
  return toSarif(diagnostics, { version: '1', manual, uriOf: String }).runs[0].tool.driver.rules;
}

describe('SARIF rules', () => {
  it("describe every code, within GitHub's 1,024 characters", () => {
    const rules = rulesFor([...DIAGNOSTIC_CODES], read('docs/diagnostics.md'));
    assert.equal(rules.length, new Set(DIAGNOSTIC_CODES).size);
    for (const { id, shortDescription, fullDescription, help } of rules) {
      assert.match(fullDescription.text, /^.{1,1024}$/, id);
      assert.notEqual(fullDescription.text, shortDescription.text);
      assert.ok(help.text.startsWith(fullDescription.text), id);
    }
  });

  it('take just their own entry, without dead links or placeholders', () => {
    const manual = '### a-b\n\nNo.\n\n### a\n\nOne\n`{`.\n\nSee [this](x.md).\n\n## Next\n';
    assert.deepEqual(rulesFor(['a'], manual.replaceAll('\n', '\r\n'))[0], {
      id: 'a',
      shortDescription: { text: 'a' },
      fullDescription: { text: "One '{{'." },
      help: { text: "One '{{'.\n\nSee this.", markdown: 'One\n`{{`.\n\nSee this.' },
    });
  });
});
