import assert from 'node:assert/strict';
import { Graphviz } from '@hpcc-js/wasm-graphviz';
import { parse } from 'csv-parse/sync';
import { fold } from '../../server/render/drawing/fold';
import { exportAs, noticeOn } from '../../server/render/export';
import { buildScene } from '../../server/render/build-scene';
import { systemToText } from '../../server/render/text';
import { AWKWARD, AWKWARD_LABEL } from '../support/awkward.js';
import { generate, toText } from '../support/families.js';
import { read } from '../support/paths.js';
import { solved, wordingOf } from '../support/solved.js';

function exported(format, text) {
  const { model, findings } = solved(text);
  return exportAs(format, model, findings);
}

describe('exports', () => {
  it('Graphviz accepts the DOT, and draws each label as it was written', async () => {
    const svg = (await Graphviz.load()).layout(exported('dot', AWKWARD), 'svg');
    const entities = { quot: '"', lt: '<', gt: '>', amp: '&' };
    const texts = [...svg.matchAll(/<text[^>]*>([^<]*)/g)].map(([, text]) =>
      text.replace(/&#?(\w+);/g, (_, name) => entities[name] ?? String.fromCodePoint(name)),
    );
    for (const text of ['end', 'graph', AWKWARD_LABEL]) assert.ok(texts.includes(text), text);
    assert.equal(svg.match(/class="edge"/g).length, 7);
  });

  it('say so when Mermaid would refuse them, for either of its limits', () => {
    const noticeFor = (count, label = '') => {
      const layers = Array.from({ length: count }, (_, n) => `layer n${n} "${label}" cost 1`);
      return noticeOn('mermaid', exported('mermaid', `system s { ${layers.join(' ')} }`));
    };
    assert.equal(noticeFor(500), undefined);
    assert.match(noticeFor(501), /it has 501 edges, past its limit of 500\./);
    assert.match(
      noticeFor(100, 'x'.repeat(500)),
      /has 5\d,\d+ characters, past its limit of 50,000/,
    );
  });

  it('no cell of the CSV is a formula', () => {
    const rows = parse(exported('csv', AWKWARD), { bom: true, columns: true });
    assert.deepEqual(
      [rows[0].via, rows[1].label, rows[0].label],
      ["'=cmd|' /C calc'!A0", "'@SUM(1)", AWKWARD_LABEL],
    );
    assert.ok(rows.flatMap(Object.values).every((cell) => !/^[=+@-]/.test(cell)));
  });

  it('the CSV has a row for each layer, with its results', () => {
    const rows = parse(exported('csv', read('examples/office.sectree')), { columns: true });
    assert.deepEqual(
      rows.map((row) => [row.name, row['route cost'], row.taken, row['left if sealed at most']]),
      [
        ['network', '3', 'yes', ''],
        ['files', '8', 'no', '91'],
        ['payroll', '10', 'yes', '43'],
        ['printer', '4', 'no', '91'],
      ],
    );
  });

  it('every format says so where the attack is not proven', () => {
    const text = toText(generate('correlated', 300, 1));
    const [rough, proven] = [0, Infinity].map((milliseconds) =>
      solved(text, { milliseconds, topics: ['attack'] }),
    );
    const doubts = {
      svg: /not proven/i,
      html: /\(not proven exactly\)/,
      dot: /not proven/i,
      mermaid: /not proven/i,
    };
    assert.deepEqual(
      [rough, proven].map(
        ({ model, findings }) =>
          parse(exportAs('csv', model, findings), { columns: true })[0]['attack proven optimal'],
      ),
      ['no', 'yes'],
    );
    for (const [format, doubt] of Object.entries(doubts)) {
      assert.match(exportAs(format, rough.model, rough.findings), doubt, format);
      assert.doesNotMatch(exportAs(format, proven.model, proven.findings), doubt, format);
    }
  });

  it('no control character reaches a terminal', () => {
    const outputs = [
      systemToText(wordingOf(AWKWARD), [0]),
      ...['svg', 'html', 'dot', 'mermaid'].map((format) => exported(format, AWKWARD)),
    ];
    assert.doesNotMatch(exported('csv', AWKWARD), /[^\P{Cc}\n]/u);
    for (const output of outputs) assert.doesNotMatch(output, /[^\P{Cc}\n]|\u202e/u);
  });
});

describe('folding', () => {
  const scene = buildScene(
    wordingOf(toText(generate('estate', 1000, 1)), { topics: ['bestEdge'] }),
  );
  const { layers } = scene;
  const flat = (node) => [node, ...node.children.flatMap(flat)];
  const shownBy = (unfolded) => flat(fold(scene, { opened: new Map(), ...unfolded })).slice(1);
  const namesIn = (nodes) =>
    nodes.filter((node) => !node.fold).map(({ layer }) => layers[layer].name);

  it('shows the whole attack, and accounts for every other layer', () => {
    const nodes = shownBy();
    const names = new Set(namesIn(nodes));
    assert.ok(layers.every(({ name, marks }) => !marks.taken || names.has(name)));
    assert.ok(names.size < 500);
    assert.equal(
      nodes.reduce((count, node) => count + (node.fold?.layers ?? 1), 0),
      1000,
    );
  });

  it('opens a fold, and reveals a hidden layer', () => {
    const before = namesIn(shownBy());
    const hidden = layers.findLast(({ name }) => !before.includes(name));
    assert.ok(namesIn(shownBy({ revealed: hidden.name })).includes(hidden.name));
    const above = layers[shownBy().find((node) => node.fold && node.layer >= 0).layer].name;
    assert.ok(namesIn(shownBy({ opened: new Map([[above, 1]]) })).length > before.length);
  });
});
