import assert from 'node:assert/strict';
import { compose } from '../../server/input/compose';
import { buildModel } from '../../server/model/model';
import { GENERATED_MARK } from '../../server/model/source-files';
import { seeded } from '../support/random.js';
import { importTables } from '../support/tables.js';

const partOf = (tables, options) => importTables(tables, { part: true, ...options });

function including(text, own = '') {
  const reader = { read: () => ({ id: 'part', text }) };
  return buildModel(`system s {\n include "part.sectree"\n ${own}\n}`, { reader });
}

const LINKS = 'from,to,protocol\noutside,web,https\nweb,db,sql\n';
const VALUES = 'budget 9\nestimate https-cost 1\nestimate sql-cost 2\nestimate asset-prize 5\n';
const ALL_ONE = { estimates: [{ name: '*', amount: '1' }] };

describe('an imported part', () => {
  it('is marked, and leaves the attackers and values to the file that includes it', () => {
    const { text, missing, firstGap } = partOf([LINKS]);
    assert.ok(text.startsWith(GENERATED_MARK));
    assert.deepEqual([missing, firstGap], [['https-cost', 'sql-cost', 'asset-prize'], undefined]);
    assert.deepEqual(including(text).systems[0].attackers, []);
    const { mistakes, systems } = including(text, VALUES);
    assert.deepEqual([mistakes, systems[0].edges.map(({ cost }) => cost)], [[], [1, 2]]);
  });

  it('has the values that are given, by name or by word', () => {
    const estimates = [
      { name: 'SQL', amount: '4' },
      { name: 'asset-prize', amount: '7' },
    ];
    const { text, missing } = partOf([LINKS], { estimates });
    assert.deepEqual(missing, ['https-cost']);
    assert.match(text, /estimate sql-cost 4\n {2}estimate asset-prize ".*" 7\n/);
  });

  it('does not seal an optional cost, which could then get no other value', () => {
    const layers = [{ title: 'a', cost: { word: 'runtime', isOptional: true } }];
    const { missing } = compose([{ layers, routes: [] }], { name: 's', part: true });
    assert.deepEqual(missing, ['runtime-cost']);
  });

  it('makes a control on a layer that is gone an ordinary error', () => {
    const own = 'control wall price 1 { on db adds 3 }';
    const assets = 'name,cost,prize\nweb,1,2\ndb,3,4\n';
    assert.deepEqual(including(partOf([assets]).text, own).mistakes, []);
    const { mistakes, text } = including(partOf([assets.replace('db', 'store')]).text, own);
    assert.deepEqual(
      mistakes.map(({ code, start }) => [code, start]),
      [['unknown-name', text.indexOf('db adds')]],
    );
  });

  it('may have the unit that another file has, but not a different one', () => {
    const { text } = partOf(['name,cost,prize\nweb,1,€200\n']);
    const { mistakes, systems } = including(text, 'units prize "€" price "k€"');
    const { prize, price } = systems[0].units;
    assert.deepEqual([mistakes, prize.label, price.label], [[], '€', 'k€']);
    assert.deepEqual(including(text, 'units prize "€"').mistakes, []);
    assert.equal(including(text, 'units prize "$"').mistakes.length, 1);
  });

  it('holds several systems side by side, whatever their order', () => {
    const draft = (title) => {
      const web = { title: 'web', cost: { word: 'entry' } };
      const own = { title: `${title}-db`, prize: '5' };
      return { title, layers: [web, own], routes: [{ from: web, to: own, cost: '2' }] };
    };
    const [one, other] = [
      ['shop', 'bank'],
      ['bank', 'shop'],
    ].map((titles) => compose(titles.map(draft), { name: 's', part: true }));
    const { mistakes, systems } = including(one.text, 'estimate entry-cost 1');
    assert.deepEqual([mistakes, systems[0].layers.length], [[], 4]);
    assert.deepEqual(declarations(one.text), declarations(other.text));
    assert.match(one.notices.join('\n'), /2 systems stand side by side[^]*has a suffix: 'web'/);
  });

  it('gives the plain name to neither of two namesakes, so no control passes to the wrong one', () => {
    const rows = ['db,office,1,2', 'db,plant,3,4', 'office,,1,', 'plant,,1,'];
    const [one, other] = [rows, rows.toReversed()].map(
      (own) => partOf([['name,parent,cost,prize', ...own].join('\n')]).text,
    );
    assert.deepEqual(declarations(one), declarations(other));
    assert.equal(one.match(/layer db-[\da-f]{6} /g).length, 2);
  });

  it('keeps the names when an amount, a note or a priority changes', () => {
    const names = (row) =>
      partOf([`from,to,port,cost,priority,comment\n${row}`]).text.match(/route \S+/g);
    assert.deepEqual(names('outside,web,443,2,10,old'), names('outside,web,443,5,20,new'));
    assert.notDeepEqual(names('outside,web,443,2,10,old'), names('outside,web,80,2,10,old'));
  });
});

/** Each name with what it stands for. Labels are left out, since a junction's counts its sources. */
function declarations(text) {
  return text
    .match(/^ *(?:layer|route|estimate) .*/gm)
    .map((line) => line.replace(/ "[^"]*"| \{$| cost infinity/g, '').trim())
    .sort();
}

describe('the names in an imported part', () => {
  const HOSTS = Array.from({ length: 14 }, (_, index) => `10.0.${index % 2}.${index + 1}`);
  const NAMED = ['Web Shop', 'db', 'Mail'];
  const ENDS = [
    ...HOSTS.slice(0, 3),
    ...NAMED,
    'DB',
    'db; Mail',
    'any',
    'any',
    '10.0.0.0/24',
    '10.0.0.0/16',
  ];
  const WORDS = ['High', 'high', 'low', 'very high'];

  function shuffled(items, random) {
    const rest = [...items];
    return items.map(() => rest.splice(random.between(0, rest.length - 1), 1)[0]);
  }

  function randomTables(seed) {
    const random = seeded(seed);
    const rule = (action, port) =>
      [
        random.pick(['', '', 'web']),
        random.pick([...ENDS, 'Internet']),
        random.pick(ENDS),
        port,
        random.pick(WORDS),
        action,
      ].join();
    return {
      random,
      layers: [...NAMED, ...HOSTS].map((name) => `${name},${random.pick(WORDS)}`),
      denies: Array.from({ length: random.between(0, 3) }, () =>
        rule('deny', random.pick(['any', 1, 2])),
      ),
      allows: Array.from({ length: 10 }, (_, index) => rule('allow', index + 1)),
    };
  }

  const csvOf = (layers, rules) => [
    ['name,prize', ...layers].join('\n'),
    ['name,from,to,port,cost,action', ...rules].join('\n'),
  ];

  it('stay the same when rows are added or reordered', () => {
    let junctions = 0;
    for (let seed = 1; seed <= 100; seed++) {
      const { random, layers, denies, allows } = randomTables(seed);
      const declared = (ownLayers, ownAllows) =>
        declarations(
          partOf(
            csvOf(
              shuffled(ownLayers, random),
              [denies, ownAllows].flatMap((rules) => shuffled(rules, random)),
            ),
          ).text,
        );
      const all = declared(layers, allows);
      assert.deepEqual(declared(layers, allows), all, `seed ${seed}`);
      const fewer = declared(
        layers.slice(0, random.between(6, 17)),
        allows.slice(0, random.between(1, 9)),
      );
      assert.deepEqual(
        fewer.filter((line) => !all.includes(line)),
        [],
        `seed ${seed}`,
      );
      junctions += all.filter((line) => line.startsWith('layer any-')).length;
    }
    assert.ok(junctions > 20);
  });

  it('stay the same for links alone, however a row spells its ends', () => {
    const rows = ['outside,Web,HTTPS', 'web,DB,sql', 'WEB,db,https'];
    const [one, other] = [rows, rows.toReversed()].map((own) =>
      declarations(partOf([['from,to,protocol', ...own].join('\n')]).text),
    );
    assert.deepEqual(one, other);
  });

  it('name the same ways as a plain import has', () => {
    /** Each pair of layers that one paid step joins, directly or through a junction. */
    const steps = ({ layers, edges }) => {
      const nameOf = (index) => layers[index]?.name.toLowerCase() ?? 'outside';
      const sourcesOf = (index) => {
        const free = edges.filter(({ to, cost }) => to === index && cost === 0);
        return free.length > 0 ? free.map(({ from }) => from) : [index];
      };
      const pairs = edges
        .filter(({ cost }) => cost === 1)
        .flatMap(({ from, to }) =>
          sourcesOf(from)
            .filter((source) => source !== to)
            .map((source) => `${nameOf(source)} ${nameOf(to)}`),
        );
      return [...new Set(pairs)].sort();
    };
    for (let seed = 1; seed <= 40; seed++) {
      const { random, layers, denies, allows } = randomTables(seed);
      const tables = csvOf(layers, shuffled([...denies, ...allows], random));
      const plain = steps(buildModel(importTables(tables, ALL_ONE).text).systems[0]);
      assert.ok(plain.length > 0);
      assert.deepEqual(
        steps(including(partOf(tables, ALL_ONE).text).systems[0]),
        plain,
        `seed ${seed}`,
      );
    }
  });
});
