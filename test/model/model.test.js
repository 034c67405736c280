import assert from 'node:assert/strict';
import { KEYWORDS } from '../../grammar/keywords';
import { parseAmount } from '../../server/model/amount';
import { buildModel } from '../../server/model/model';
import { toDisplay, toNumber, toPercent, toSource } from '../../server/model/quantity';

function systemOf(body) {
  const { systems, mistakes } = buildModel(`system s { ${body} }`);
  assert.deepEqual(mistakes, []);
  return systems[0];
}

const refusalOf = (text) =>
  buildModel(text)
    .mistakes.map(({ code, message }) => `${code}: ${message}`)
    .join('\n');

describe('amounts', () => {
  it('are read exactly', () => {
    const read = {
      12: '12',
      2.5: '5/2',
      '.5': '1/2',
      '1/3': '1/3',
      '1_000': '1000',
      '1e6': '1000000',
      '25E-3': '1/40',
      '40K': '40000',
      '1.5m': '1500000',
      '2B': '2000000000',
    };
    for (const [text, fraction] of Object.entries(read))
      assert.equal(parseAmount(text).toFraction(), fraction);
    for (const text of ['', '5.', '1__0', '_1', '1e', '1kk', '1/3k', '0x10'])
      assert.equal(parseAmount(text), undefined, text);
  });

  it('share one scale in each dimension', () => {
    const { layers, edges, attackers, units } = systemOf(
      'budget 0.3 layer a cost 0.1 prize 1/3 layer b cost 0.2 prize 1/2',
    );
    assert.deepEqual(
      [edges[0].cost, edges[1].cost, attackers[0].budget, units.cost.scale],
      [1, 2, 3, 10n],
    );
    assert.deepEqual([layers[0].prize, layers[1].prize, units.prize.scale], [2, 3, 6n]);
  });

  it('are shown without rounding', () => {
    assert.deepEqual(
      [toDisplay(12345678, { scale: 1000n }), toDisplay(4, { scale: 3n })],
      ['12,345.678', '4/3'],
    );
    assert.equal(toDisplay(3751, { scale: 3n }), '1,250 1/3');
    assert.deepEqual(
      [toSource(1, { scale: 10n ** 9n }), toNumber(3, { scale: 10n })],
      ['0.000000001', 0.3],
    );
    assert.deepEqual(
      [toPercent(1, 1000), toPercent(999, 1000), toPercent(0, 0)],
      ['<1%', '>99%', '0%'],
    );
  });
});

describe('names', () => {
  it('may be any keyword', () => {
    for (const name of KEYWORDS) {
      const system = systemOf(
        `attacker ${name} budget 1 inside ${name} layer ${name} cost 1 { control ${name} adds 1 price 1 } require safe ${name} for ${name}`,
      );
      assert.deepEqual(
        [system.layers, system.attackers, system.controls].map(([named]) => named.name),
        [name, name, name],
      );
    }
  });

  it('may be a keyword where for stands before its question', () => {
    const { defenses } = systemOf('budget 1 attacker cost budget 2 defend for cost edges 1');
    assert.deepEqual(defenses[0].attackers, [1]);
  });

  it('are case-sensitive and compared in NFC', () => {
    const { layers } = systemOf('layer Café cost 1 layer café cost 1 layer x in cafe\u0301 cost 1');
    assert.equal(layers[layers[2].parent].name, 'café');
  });
});

describe('a system', () => {
  it('is the same nested or flat, in any order', () => {
    const shape = (body) =>
      systemOf(body).layers.map(({ name, parent, end, enclosedPrize }) => [
        name,
        parent,
        end,
        enclosedPrize,
      ]);
    const expected = [
      ['a', -1, 3, 7],
      ['b', 0, 3, 6],
      ['c', 1, 3, 4],
    ];
    assert.deepEqual(
      shape('layer a cost 1 prize 1 { layer b { cost 1 prize 2 layer c cost 1 prize 4 } }'),
      expected,
    );
    assert.deepEqual(
      shape('layer c in b cost 1 prize 4 layer b in a cost 1 prize 2 layer a cost 1 prize 1'),
      expected,
    );
  });

  it('reads strings, signs and spaces as people type them', () => {
    const { layers, edges, requirements } = systemOf(
      'budget\u00a01 LAYER a “A "b"” via "c \\"d\\" \\\\ e\\f" Cost ∞ prize 9 require prize ≤ 50%',
    );
    assert.deepEqual(
      [layers[0].label, edges[0].via, edges[0].cost],
      ['A "b"', 'c "d" \\ e\\f', Infinity],
    );
    assert.equal(requirements[0].limit, 4);
  });

  it('takes a budget after an attacker as an attacker of its own', () => {
    const { attackers } = systemOf('attacker a budget 1 budget 2');
    assert.deepEqual(
      attackers.map(({ name, budget }) => [name, budget]),
      [
        ['a', 1],
        ['attacker', 2],
      ],
    );
  });
});

describe('limits', () => {
  const nested = (depth) =>
    `system s {${Array.from({ length: depth - 1 }, (_, n) => ` layer n${n} cost 1 {`).join('')}${'}'.repeat(depth)}`;

  it('allow 256 levels of braces, and no more', () => {
    assert.equal(refusalOf(nested(256)), '');
    assert.match(refusalOf(nested(257)), /^limit-exceeded: .*256 levels[^\n]*$/);
  });

  it('count the braces that had to be supplied', () => {
    const indents = Array.from({ length: 300 }, (_, depth) => ' '.repeat(depth + 1));
    const lines = [
      ...indents.map((indent, n) => `${indent}layer n${n} cost 1`),
      ...indents.toReversed().map((indent) => `${indent}}`),
    ];
    assert.match(
      refusalOf(`system s {\n${lines.join('\n')}\n}`),
      /^limit-exceeded: .*256 levels[^\n]*$/,
    );
  });

  it('allow totals up to 2^53 − 1 once scaled, and no more', () => {
    assert.equal(refusalOf('system s { layer a cost 9007199254740990 layer b cost 1 }'), '');
    assert.match(
      refusalOf('system s { layer a cost 9007199254740990 layer b cost 2 }'),
      /^limit-exceeded: .*2\^53 − 1[^\n]*$/,
    );
    assert.match(
      refusalOf('system s { layer a cost 1 prize 1e15 layer b cost 1 prize 0.01 }'),
      /prizes pass the limit/,
    );
    const fractions = Array.from({ length: 5000 }, (_, n) => `layer n${n} cost 1/${n + 1}`);
    assert.match(
      refusalOf(`system s { ${fractions.join(' ')} }`),
      /^limit-exceeded: .*2\^53 − 1[^\n]*$/,
    );
  });

  it('blame the amount that made the scale too fine', () => {
    const text = 'system s { layer a cost 9 layer b cost 1/3 layer c cost 0.3333333333333333 }';
    assert.deepEqual(
      buildModel(text).mistakes.map(({ start, end }) => text.slice(start, end)),
      ['0.3333333333333333'],
    );
  });

  it('allow 32 MB, counted in bytes', () => {
    assert.equal(refusalOf(`//${'x'.repeat(32 * 2 ** 20 - 2)}`), '');
    assert.match(refusalOf(`//${'é'.repeat(16 * 2 ** 20)}`), /^limit-exceeded: .*32 MB/);
  });

  it('put no limit on the length of a word', () => {
    const word = '中'.repeat(8e6);
    assert.equal(refusalOf(`system s { layer ${word} cost 1 }`), '');
    assert.match(
      refusalOf(`system s { layer a ${word} cost 1 }`),
      /^unknown-keyword: [^\n]{0,300}$/,
    );
  });

  it('stop listing mistakes after 1,000', () => {
    const { mistakes } = buildModel(
      `system s {\n${Array.from({ length: 3000 }, (_, n) => `layer n${n}\n`).join('')}}`,
    );
    assert.deepEqual([mistakes.length, mistakes.at(-1).code], [1001, 'limit-exceeded']);
  });
});
