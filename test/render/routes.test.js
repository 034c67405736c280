import assert from 'node:assert/strict';
import { Graphviz } from '@hpcc-js/wasm-graphviz';
import { parse } from 'csv-parse/sync';
import { excerptOf } from '../../server/render/drawing/excerpt';
import { exportAs } from '../../server/render/export';
import { buildScene } from '../../server/render/build-scene';
import { toText } from '../support/families.js';
import { models } from '../support/models.js';
import { complete, NETWORKS, ring } from '../support/networks.js';
import { forAll } from '../support/property.js';
import { solved, wordingOf } from '../support/solved.js';
import { TWO_WAYS } from '../support/two-ways.js';

function exported(format, text = TWO_WAYS) {
  const { model, findings } = solved(text, { topics: ['attack', 'bestEdge', 'ranking'] });
  return exportAs(format, model, findings);
}

describe('routes in exports', () => {
  it('mark the edge that the attack uses, and no other into that layer', () => {
    const { edges } = buildScene(wordingOf(TWO_WAYS));
    assert.deepEqual(
      edges.filter(({ marks }) => marks.taken).map(({ name }) => name),
      ['vpn'],
    );
  });

  it('are arrows in SVG, DOT and Mermaid', async () => {
    assert.equal(exported('svg').match(/class="arrow /g).length, 4);
    const drawn = (await Graphviz.load()).layout(exported('dot'), 'svg');
    assert.equal(drawn.match(/class="edge"/g).length, 4);
    assert.match(exported('mermaid'), /s0n2 -->\|"sync<br>rsync<br>cost 7"\| s0n3/);
  });

  it('are drawn without the names and labels that only repeat their layers', () => {
    const svg = exported(
      'svg',
      `system s { budget 9 layer Web-UI "Web UI" cost 1 layer db "Orders" prize 2
        route Web-UI-to-db from Web-UI to db cost 3 route sync from db to Web-UI cost 4 }`,
    );
    const texts = [...svg.matchAll(/<text[^>]*>([^<]*)/g)].map(([, text]) => text);
    for (const text of ['Web-UI', 'Orders', '3', 'sync: 4']) assert.ok(texts.includes(text), text);
    assert.ok(!texts.includes('Web UI'));
  });

  it('are rows of the CSV, which import refuses', () => {
    const csv = exported('csv');
    assert.deepEqual(
      parse(csv, { columns: true }).map((row) =>
        [row.name, row.from, row.to, row.cost, row.taken].join(),
      ),
      [
        'office,,,3,no',
        'db,,,5,yes',
        'backup,,,,no',
        'vpn,outside,db,2,yes',
        'sync,db,backup,7,no',
      ],
    );
  });

  it('are laid out in any model', () => {
    forAll(
      models,
      (text) => assert.doesNotMatch(exported('svg', text), /[ "(CHLM](NaN|Infinity)/),
      100,
    );
  });
});

describe('folding a network', () => {
  const sceneOf = (network) =>
    buildScene(wordingOf(toText(network), { topics: ['attack'], milliseconds: 100 }));
  const namesIn = (scene, unfolded) =>
    excerptOf(scene, { opened: new Map(), ...unfolded })
      .items.filter(({ layer, fold }) => layer >= 0 && !fold)
      .map(({ layer }) => scene.layers[layer].name);

  const networks = {
    directory: NETWORKS.directory(2000, 1),
    ring: ring(2000),
    complete: complete(90),
  };
  for (const [family, network] of Object.entries(networks)) {
    it(`keeps the layout's input small, and accounts for every layer: ${family}`, () => {
      const scene = sceneOf(network);
      const { items, edges } = excerptOf(scene, { opened: new Map() });
      assert.ok(items.length < 140 && edges.length < 100);
      const total = (count) => items.slice(1).reduce((sum, item) => sum + count(item), 0);
      assert.equal(
        total(({ fold }) => fold?.layers ?? 1),
        scene.layers.length,
      );
      assert.equal(
        total(({ layer, fold }) => fold?.taken ?? Number('taken' in scene.layers[layer].marks)),
        scene.layers.filter(({ marks }) => marks.taken).length,
      );
    });
  }

  it('opens a fold, and reveals a hidden route', () => {
    const scene = sceneOf(networks.directory);
    assert.ok(namesIn(scene, { opened: new Map([['', 1]]) }).length > namesIn(scene).length);
    const route = scene.edges.at(-1);
    assert.ok(!excerptOf(scene, { opened: new Map() }).edges.includes(route));
    assert.ok(excerptOf(scene, { opened: new Map(), revealed: route.name }).edges.includes(route));
  });

  it('says what is missing from the picture', () => {
    const { model, findings } = solved(toText(networks.complete), { topics: [] });
    assert.match(
      exportAs('svg', model, findings),
      /Folded: 50 of 90 layers\.[^]*Not drawn: 8,040 of 8,100 edges\./,
    );
  });
});
