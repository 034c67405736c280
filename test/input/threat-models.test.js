import assert from 'node:assert/strict';
import { stringify } from 'yaml';
import { importFiles } from '../../server/input/import';
import { looksLikeThreatModel } from '../../server/input/threat-models/detect';
import { readThreatModel } from '../../server/input/threat-models/read';
import { buildModel } from '../../server/model/model';

const layersOf = ({ layers }) =>
  layers.map(({ title, cost, prize }) => `${title}: ${cost?.word ?? '-'}, ${prize?.word ?? '-'}`);
const routesOf = ({ routes }) =>
  routes.map(({ from, to, cost }) => `${from.title} > ${to.title}: ${cost.word}`);

const read = (model) => readThreatModel(JSON.stringify(model));

const shape = (kind, id, x, data) => ({
  shape: kind,
  id,
  position: { x, y: 0 },
  size: { width: 10, height: 10 },
  data: { name: id, ...data },
});
const flow = (name, from, to, data) => ({
  shape: 'flow',
  source: { cell: from },
  target: to ? { cell: to } : { x: 1, y: 100 },
  data: { name, ...data },
});
const dragon = (...diagrams) => ({
  version: '2.3.0',
  summary: { title: 'Shop' },
  detail: { diagrams },
});
const DRAGON = dragon({
  cells: [
    shape('actor', 'Buyer', 0, { providesAuthentication: true }),
    shape('process', 'Till', 100, { handlesCardPayment: true }),
    shape('process', 'Worker', 200),
    shape('store', 'Keys', 300, { storesCredentials: true }),
    { shape: 'trust-boundary-curve', source: { x: 50, y: -50 }, target: { x: 50, y: 50 } },
    { shape: 'trust-boundary-box', position: { x: 280, y: -20 }, size: { width: 60, height: 60 } },
    flow('Order', 'Buyer', 'Till'),
    flow('Job', 'Till', 'Worker', { isBidirectional: true }),
    flow('Lookup', 'Worker', 'Keys'),
    flow('Dangling', 'Till'),
    flow('Retry', 'Till', 'Till'),
  ],
});

const OTM = {
  otmVersion: '0.2.0',
  project: { name: 'Shop' },
  trustZones: [
    { id: 'net', name: 'Internet' },
    { id: 'lan', name: 'Private' },
  ],
  assets: [{ id: 'prices', risk: { confidentiality: 0, integrity: 90, availability: 10 } }],
  components: [
    { id: 'a', name: 'Browser', parent: { trustZone: 'net' } },
    { id: 'b', name: 'Host', parent: { trustZone: 'lan' } },
    {
      id: 'c',
      name: '"} system x {\n',
      parent: { component: 'b' },
      assets: { stored: ['prices'] },
    },
    { id: 'b', name: 'Twin', parent: { trustZone: 'lan' } },
  ],
  dataflows: [
    { source: 'a', destination: 'b' },
    { source: 'b', destination: 'c', bidirectional: null },
  ],
};

const THREAGILE = `threagile_version: 1.0.0
data_assets:
  Cards: { id: cards, confidentiality: strictly-confidential }
technical_assets:
  Web: &asset
    id: web
    internet: true
    confidentiality: internal
    communication_links:
      Query: { target: db, authentication: credentials }
      Lost: { target: nowhere }
  Store:
    <<: *asset
    id: db
    internet: false
    data_assets_stored: [cards]
    communication_links: { Callback: { target: web, authentication: none } }
trust_boundaries:
  Inner: { technical_assets_inside: [db] }
`;

describe('a threat model', () => {
  it('of Threat Dragon has its crossings where the boundaries are drawn', () => {
    const { drafts, notices } = readThreatModel(JSON.stringify(DRAGON));
    assert.deepEqual(layersOf(drafts[0]), [
      'Buyer: entry, -',
      'Till: -, loss-payments',
      'Worker: -, loss-process',
      'Keys: -, loss-credentials',
    ]);
    assert.deepEqual(routesOf(drafts[0]), [
      'Buyer > Till: crossing-authenticated',
      'Till > Worker: within',
      'Worker > Till: within',
      'Worker > Keys: crossing',
    ]);
    assert.match(
      notices.join('\n'),
      /1 flow has a loose end.*'Dangling'.*\n1 flow ends where it starts.*'Retry'/,
    );
  });

  it('of Threat Dragon gives a system for each diagram, even of one title', async () => {
    const diagram = { title: 'Main', cells: [shape('actor', 'Buyer', 0)] };
    const bytes = Buffer.from(JSON.stringify(dragon(diagram, diagram)));
    const { text } = await importFiles([{ name: 'shop', bytes }], { name: 'shop' });
    assert.deepEqual(
      buildModel(text).systems.map(({ name }) => name),
      ['Main', 'Main-2'],
    );
  });

  it('keeps a title that is no name as the label of its system', async () => {
    const bytes = Buffer.from(`title: R&D (2026)\n${THREAGILE}`);
    const { text } = await importFiles([{ name: 'shop', bytes }], { name: 'shop' });
    assert.match(text, /^system R-D-2026 "R&D \(2026\)" \{$/m);
  });

  it('of Threagile is rated by its data, and priced by authentication', () => {
    const { drafts, notices } = readThreatModel(THREAGILE);
    assert.deepEqual(layersOf(drafts[0]), ['Web: entry, loss-low', 'Store: -, loss-highest']);
    assert.deepEqual(routesOf(drafts[0]), [
      'Web > Store: crossing-authenticated',
      'Store > Web: crossing-open',
    ]);
    assert.match(notices[0], /unknown component.*'Lost'/);
  });

  it('of Threagile is rated on all three scales, and by what its links carry', () => {
    const model = `data_assets:
  Firmware: { id: firmware, confidentiality: public, integrity: critical }
technical_assets:
  Pump: { id: pump, confidentiality: public, availability: mission-critical }
  Build: { id: build, communication_links: { Push: { target: store, data_assets_sent: [firmware] } } }
  Store: { id: store, integrity: archive }
  Sign: { id: sign }`;
    assert.deepEqual(layersOf(readThreatModel(model).drafts[0]), [
      'Pump: -, loss-highest',
      'Build: -, loss-high',
      'Store: -, loss-high',
      'Sign: -, loss-unrated',
    ]);
    assert.throws(
      () => readThreatModel(model.replace('archive', 'vital')),
      /The integrity 'vital' is none of 'archive'/,
    );
  });

  it('in the Open Threat Model takes a zone from the enclosing component', () => {
    const { drafts, notices } = readThreatModel(JSON.stringify(OTM));
    assert.deepEqual(layersOf(drafts[0]).slice(0, 3), [
      'Browser: entry, loss-unrated',
      'Host: -, loss-unrated',
      '"} system x {: -, loss-high',
    ]);
    assert.deepEqual(routesOf(drafts[0]), [
      'Browser > Host: crossing',
      'Host > "} system x {: within',
    ]);
    assert.match(notices[0], /repeats an id.*'Twin'/);
  });

  it('in the Open Threat Model rates both ends of a flow by what it carries', () => {
    const dataflows = [{ source: 'a', destination: 'b', assets: ['prices'] }];
    const { drafts } = readThreatModel(JSON.stringify({ ...OTM, dataflows }));
    assert.deepEqual(layersOf(drafts[0]).slice(0, 2), [
      'Browser: entry, loss-high',
      'Host: -, loss-high',
    ]);
  });

  it('in the Open Threat Model tells a crossing inward from one outward', () => {
    const crossings = (...ratings) => {
      const trustZones = OTM.trustZones.map((zone, index) => ({
        ...zone,
        risk: { trustRating: ratings[index] },
      }));
      const dataflows = [{ source: 'a', destination: 'b', bidirectional: true }];
      const { drafts } = readThreatModel(JSON.stringify({ ...OTM, trustZones, dataflows }));
      return drafts[0].routes.map(({ cost }) => cost.word);
    };
    assert.deepEqual(crossings(0, 80), ['crossing-inward', 'crossing-outward']);
    assert.deepEqual(crossings(10, 10), ['crossing', 'crossing']);
    assert.deepEqual(crossings(10), ['crossing', 'crossing']);
  });

  it('names the ids that are repeated or lead nowhere', () => {
    const told = (source) => readThreatModel(source).notices.join('\n');
    const twice = (list) => JSON.stringify({ ...OTM, [list]: [...OTM[list], OTM[list][0]] });
    assert.match(told(twice('assets')), /several assets.*'prices'/);
    assert.match(told(twice('trustZones')), /several trust zones.*'net'/);
    assert.match(
      told(THREAGILE.replace('  Cards:', '  Copies: { id: cards }\n  Cards:')),
      /several data assets.*'cards'/,
    );
    assert.match(told(THREAGILE.replace('[db]', '[bd]')), /names no asset: 'bd'/);
  });

  it('is the same sound draft from JSON and from YAML', async () => {
    for (const model of [DRAGON, OTM]) {
      const [{ text: json }, { text: yaml }] = await Promise.all(
        [JSON.stringify(model), stringify(model).replaceAll('\n', '\r')].map((source) =>
          importFiles([{ name: 'shop', bytes: Buffer.from(source) }], {
            name: 'shop',
            estimates: [{ name: '*', amount: '1' }],
          }),
        ),
      );
      assert.equal(json, yaml);
      assert.match(json, /^\/\/ A draft/);
      assert.deepEqual(
        buildModel(json).systems.map(({ valid }) => valid),
        [true],
      );
    }
  });

  it('in YAML keeps names and ids that look like numbers', () => {
    const { drafts } = readThreatModel(`technical_assets:
      007: { id: 1.1, communication_links: { Call: { target: 1.10 } } }
      1e3: { id: 1.10 }`);
    assert.deepEqual(routesOf(drafts[0]), ['007 > 1e3: within-open']);
  });

  it('is not seen in a table with an odd first line', () => {
    for (const title of ['Assets: 2026', '{draft}'])
      assert.equal(looksLikeThreatModel(`${title}\nname,cost\na,1`), false);
  });

  it('of Threat Dragon 1 is read as its twin in version 2 is', () => {
    const TYPES = {
      actor: 'tm.Actor',
      process: 'tm.Process',
      store: 'tm.Store',
      flow: 'tm.Flow',
      'trust-boundary-curve': 'tm.Boundary',
    };
    const cells = DRAGON.detail.diagrams[0].cells.filter(({ shape }) => shape in TYPES);
    const endOf = (end) => (end?.cell ? { id: end.cell } : end);
    const older = cells.map(({ shape, data: { name, ...flags } = {}, source, target, ...rest }) => {
      const label = { attrs: { text: { text: name } } };
      return {
        ...rest,
        ...flags,
        ...(shape === 'flow' ? { labels: [label] } : label),
        type: TYPES[shape],
        source: endOf(source),
        target: endOf(target),
      };
    });
    const reading = read({
      summary: DRAGON.summary,
      detail: { diagrams: [{ diagramJson: { cells: older } }] },
    });
    assert.equal(reading.drafts[0].routes.length, 4);
    assert.deepEqual(reading, read(dragon({ cells })));
  });

  it('of Threat Dragon attaches a loose end where it touches just one shape', () => {
    const endingAt = (x, ...more) =>
      read(
        dragon({
          cells: [
            shape('actor', 'A', 0),
            shape('process', 'B', 100),
            shape('store', 'C', 125),
            { ...flow('Loose', 'A'), target: { x, y: 5 } },
            ...more,
          ],
        }),
      );
    for (const x of [90, 100, 105]) {
      const { drafts, notices } = endingAt(x);
      assert.deepEqual(routesOf(drafts[0]), ['A > B: within']);
      assert.match(notices.join(), /read as attached to it: 'Loose'/);
    }
    // These lie at its own start, too far from any shape, and between two.
    for (const x of [12, 89, 118]) {
      const { drafts, notices } = endingAt(x);
      assert.deepEqual(routesOf(drafts[0]), []);
      assert.match(notices.join(), /loose end and is left out: 'Loose'/);
    }
    const { routes } = endingAt(100, flow('Attached', 'A', 'B')).drafts[0];
    assert.deepEqual(
      routes.map(({ via }) => via),
      ['Attached', 'Loose'],
    );
  });

  it('of Threat Dragon ends a curve at the border of the box that it is attached to', () => {
    const crossingWith = (top) => {
      const box = {
        shape: 'trust-boundary-box',
        id: 'box',
        position: { x: -50, y: top },
        size: { width: 200, height: 200 },
      };
      const curve = {
        shape: 'trust-boundary-curve',
        source: { x: 50, y: -100 },
        target: { cell: 'box' },
      };
      const cells = [
        shape('actor', 'A', 0),
        shape('process', 'B', 100),
        flow('Call', 'A', 'B'),
        box,
        curve,
      ];
      return routesOf(read(dragon({ cells })).drafts[0]);
    };
    assert.deepEqual(crossingWith(50), ['A > B: crossing']);
    assert.deepEqual(crossingWith(-50), ['A > B: within']);
  });

  it('from Devici has its zones where the boundaries are drawn', () => {
    const node = (id, type, x, size = 10, representation = 'canvas') => ({
      id,
      name: id,
      type: `${type}Node`,
      parent: { trustZone: id },
      assets: [],
      representations: [
        { representation, position: { x, y: 0 }, size: { width: size, height: size } },
      ],
    });
    const components = [
      node('User', 'externalEntity', 0),
      node('Cloud', 'trustBoundary', 100, 300),
      node('Vault', 'trustBoundary', 300, 50),
      node('Elsewhere', 'trustBoundary', 100, 50, 'other canvas'),
      node('Note', 'sticker', 150),
      node('Web', 'process', 110),
      node('Jobs', 'process', 200),
      node('Keys', 'datastore', 310),
    ];
    const dataflows = [
      ['User', 'Web'],
      ['Web', 'Jobs'],
      ['Jobs', 'Keys'],
    ].map(([source, destination]) => ({ source, destination }));
    const [draft] = read({ otmVersion: '0.2.0', components, dataflows }).drafts;
    assert.deepEqual(layersOf(draft), [
      'User: entry, loss-unrated',
      'Web: -, loss-unrated',
      'Jobs: -, loss-unrated',
      'Keys: -, loss-unrated',
    ]);
    assert.deepEqual(routesOf(draft), [
      'User > Web: crossing',
      'Web > Jobs: within',
      'Jobs > Keys: crossing',
    ]);
  });

  it("of Threagile is entered at people's clients, and takes yes and no", () => {
    const { drafts } = readThreatModel(`technical_assets:
      Laptop: { id: laptop, used_as_client_by_human: true }
      Web: { id: web, internet: yes }
      Store: { id: store, internet: No, out_of_scope: on }`);
    assert.deepEqual(layersOf(drafts[0]), [
      'Laptop: entry, loss-unrated',
      'Web: entry, loss-unrated',
      'Store: -, -',
    ]);
  });

  it('of Threagile lets the assets on a shared runtime reach each other', () => {
    const { drafts, notices } =
      readThreatModel(`technical_assets: { A: { id: a }, B: { id: b }, C: { id: c } }
shared_runtimes:
  Host: { id: a, technical_assets_running: [a, b, a, typo] }
  Single: { technical_assets_running: [c] }`);
    assert.deepEqual(layersOf(drafts[0]).slice(3), ['Host runtime: -, -']);
    assert.deepEqual(
      drafts[0].routes.map(({ from, to, cost, fixed }) => [
        from.title,
        to.title,
        cost.word ?? cost,
        fixed,
      ]),
      ['A', 'B'].flatMap((asset) => [
        [asset, 'Host runtime', 'shared-runtime', undefined],
        ['Host runtime', asset, '0', true],
      ]),
    );
    assert.match(notices.join(), /shared runtime names no asset: 'typo'/);
  });

  it('of Threagile still solves for a command that gives every estimate but the runtimes', async () => {
    const bytes = Buffer.from(`technical_assets: { A: { id: a, internet: true }, B: { id: b } }
shared_runtimes: { Host: { technical_assets_running: [a, b] } }`);
    const imported = (estimates) =>
      importFiles([{ name: 'threagile.yaml', bytes }], { name: 'model', estimates });
    const names = buildModel((await imported([])).text).systems[0].estimates.map(
      ({ name }) => name,
    );
    const { text, notices } = await imported(
      names.filter((name) => name !== 'shared-runtime').map((name) => ({ name, amount: '3' })),
    );
    assert.deepEqual(buildModel(text).mistakes, []);
    assert.match(text, /estimate shared-runtime ".*" infinity/);
    assert.match(notices.join(), /'shared-runtime' was given no value, so its links are sealed/);
  });

  const aliases = Array.from(
    { length: 12 },
    (_, level) => `a${level + 1}: &a${level + 1} [${`*a${level}, `.repeat(9)}]`,
  );
  const REFUSED = [
    ['{"openapi": "3"}', /OpenAPI/],
    ['{"meta": {}, "data": []}', /BloodHound/],
    ['<ThreatModel xmlns="x"/>', /\.tm7/],
    [JSON.stringify(dragon({ diagramJson: {} })), /Threat Dragon file has no components/],
    [JSON.stringify({ ...DRAGON, version: '3.0' }), /Threat Dragon version 3/],
    [JSON.stringify({ ...OTM, otmVersion: '2.0.0' }), /Open Threat Model version 2/],
    [JSON.stringify({ ...OTM, components: 5 }), /'components' must be a list/],
    ['threagile_version: 1.0.0\nincludes: [a.yaml]', /included file 'a.yaml': It cannot be read/],
    ["otmVersion: 0.2.0\nproject:\n  name: 'first\n  second'", /check the indentation/],
    ['technical_assets:\n  Web: { internet: maybe }', /must be true or false/],
    ['{"a": 1,\n}', /line 2, column 1/],
    [
      '{"a": {"a": "\\":{"}, "b": [{"a": 1}],\n "\\u0061": 2}',
      /'a' is repeated at line 2, column 2/,
    ],
    ['// Exported in May\n{"otmVersion": "0.2.0"}', /behind a comment/],
    [`\`\`\`yaml\n${THREAGILE}\`\`\``, /Markdown fence/],
    [['a0: &a0 [x]', ...aliases].join('\n'), /alias/i],
    [`a: 1\nb: "${'x'.repeat(3e6)}"`, /limit for YAML/],
  ];
  for (const [text, error] of REFUSED) {
    it(`is refused with the cause: ${error.source}`, async () => {
      await assert.rejects(
        importFiles([{ name: 'shop', bytes: Buffer.from(text) }], { name: 'shop' }),
        error,
      );
    });
  }
});
