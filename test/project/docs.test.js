import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { stringify, systemToJson } from '../../server/render/json';
import { DIAGNOSTIC_CODES } from '../../server/wording/model-diagnostics';
import { describeRate } from '../../server/wording/frequency';
import { readSettings } from '../../server/lsp/settings';
import { applyEdits } from '../../grammar/text';
import { purchaseEdits } from '../../server/model/editing/edits';
import { buildModel } from '../../server/model/model';
import { filesIn, read, root } from '../support/paths.js';
import { modelsIn } from '../support/printed-models.js';
import { wordingOf } from '../support/solved.js';
import { largestSingleLoss } from '../../server/analysis/losses/objective';
import { indexesOf } from '../../server/model/selection';

const PAGES = ['README.md', ...filesIn('docs', '.md'), ...filesIn('client/media', '.md')];
const { contributes } = JSON.parse(read('package.json'));

/** What the first plan of one model leaves in another. */
function lossOnceBought({ system, findings }, text) {
  const names = indexesOf(findings.plans[0]).map((control) => system.controls[control].name);
  const [other] = buildModel(text).systems;
  const controls = other.controls.filter(({ name }) => names.includes(name));
  const bought = wordingOf(applyEdits(text, purchaseEdits(text, other, { seals: [], controls })));
  return largestSingleLoss(bought.findings, other.attackers.keys());
}

describe('the docs', () => {
  it('print only models without mistakes', () => {
    const printed = PAGES.flatMap(modelsIn);
    assert.ok(printed.length >= 5);
    for (const text of printed) assert.deepEqual(buildModel(text).mistakes, [], text);
  });

  const assertSays = (page, ...claims) => {
    for (const claim of claims)
      assert.ok(
        read(page)
          .replace(/\s+>?\s*/g, ' ')
          .includes(claim),
        claim,
      );
  };

  it("state the tutorial's results as they are computed", () => {
    const [first, priced, routed, required, rated] = modelsIn('docs/tutorial.md').map((text) =>
      wordingOf(text),
    );
    const { attack } = first.findings.attackers[0];
    const [best, next] = first.rankedEdges(0);
    assert.deepEqual([attack.layers.length, next.upper], [3, best.upper]);
    assert.deepEqual([priced.findings.verdicts[0].mend, priced.saving(0).upper], ['none', 0]);
    assertSays(
      'docs/tutorial.md',
      `the attacker takes ${first.figure(attack)}, and three layers`,
      `The best edge is \`${best.edge.name}\`: sealing it leaves ${first.figure(best)}.`,
      `Sealing \`${next.edge.name}\` leaves the same`,
      priced.plan(0),
      `would now leave ${routed.figure(lossOnceBought(priced, modelsIn('docs/tutorial.md')[2]))}`,
      routed.plan(0),
      required.plan(1),
      rated.plan(0),
      `${rated.loss(rated.findings.attackers[0].yearly)} · ${describeRate(rated.system.attackers[0].rate)}`,
      `\`${priced.system.controls[0].name}\` saves nothing on its own`,
    );
  });

  it("state the README's results as they are computed", () => {
    const wording = wordingOf(modelsIn('README.md')[0]);
    const [best] = wording.rankedEdges(0);
    assertSays(
      'README.md',
      `takes ${wording.figure(wording.findings.attackers[0].attack)}, and sealing \`${best.edge.name}\` leaves ${wording.figure(best)}`,
    );
  });

  it('show the JSON as it is printed', () => {
    const wording = wordingOf(modelsIn('README.md')[0], { topics: ['attack', 'bestEdge'] });
    const [printed] = JSON.parse(stringify(systemToJson(wording, [0]))).attackers;
    const [, shown] = /^```json\n([^]*?)^```/m.exec(read('docs/json.md'));
    assert.deepEqual(JSON.parse(shown), printed);
  });

  it('name every field of the JSON', () => {
    const wording = wordingOf(`system s {
      attacker crew budget 2..6 rate 1
      layer a cost 1..2 prize 9 { control lock adds 9 price 3 }
      layer b cost 20 prize 1
      defend "Ours" spend 1 with lock defend spend 3 defend requirements
      require safe a require safe b
    }`);
    const json = stringify(
      systemToJson(wording, [0], { withSensitivity: true, withChances: true }),
    );
    const named = read('docs/json.md')
      .match(/`[^`\n]+`|"\w+":/g)
      .join(' ')
      .split(/\W+/);
    for (const [, field] of json.matchAll(/"(\w+)":/g)) assert.ok(named.includes(field), field);
  });

  it('have an entry for just the diagnostic codes that there are', () => {
    assert.deepEqual(
      new Set(read('docs/diagnostics.md').match(/(?<=^### ).*/gm)),
      new Set(DIAGNOSTIC_CODES),
    );
  });

  it('name every command and setting', () => {
    const settings = Object.keys(contributes.configuration.properties).map((key) =>
      key.replace('sectree.hints.', ''),
    );
    for (const id of [...contributes.commands.map(({ command }) => command), ...settings]) {
      assert.ok(read('docs/editor.md').includes(`\`${id}\``), id);
    }
  });

  it('link only to headings that exist', () => {
    const anchorOf = (heading) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-');
    for (const page of PAGES) {
      for (const [, file, anchor] of read(page).matchAll(/\]\(([\w./-]+\.md)?#([^)]+)\)/g)) {
        const target = file ? path.join(path.dirname(page), file) : page;
        const headings = read(target).match(/(?<=^#+ ).*/gm);
        assert.ok(headings.map(anchorOf).includes(anchor), `${page}: ${target}#${anchor}`);
      }
    }
  });

  it('link only to files that exist', () => {
    for (const page of PAGES) {
      for (const [, target] of read(page).matchAll(/\]\((?!https:|#)([^)#]+)/g)) {
        assert.ok(fs.existsSync(path.join(root, path.dirname(page), target)), `${page}: ${target}`);
      }
    }
  });
});

describe('the manifest', () => {
  it('has the defaults that the server has', () => {
    const section = { hints: {} };
    for (const [key, setting] of Object.entries(contributes.configuration.properties)) {
      const [, name, hint] = key.split('.');
      if (hint) section.hints[hint] = setting.default;
      else section[name] = setting.default;
    }
    assert.deepEqual(readSettings(section), readSettings(undefined));
    assert.deepEqual(
      readSettings({ ...section, method: 'fptas' }),
      readSettings({ method: 'fptas' }),
    );
    assert.deepEqual(section.hints, readSettings(undefined).hints);
  });
});
