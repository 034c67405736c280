import assert from 'node:assert/strict';
import { sectree } from '../support/command.js';
import { read, scratchFolder } from '../support/paths.js';

const shop = (more = '', budget = '10') => `system shop {
  attacker crew budget ${budget}
  layer web cost 4 prize 100 { layer vault cost 20 prize 150 }
  require safe vault
  defend edges 1
  ${more}
}`;
const TUNNEL = 'route tunnel from outside to vault cost 5';

function diff(before, after, ...options) {
  const cwd = scratchFolder({ 'old.sectree': before, 'new.sectree': after });
  return sectree(['diff', 'old.sectree', 'new.sectree', ...options], { cwd });
}

function judged(before, after, ...options) {
  const result = diff(before, after, '--format', 'json', '--fail-on-rise', ...options);
  assert.equal(result.stderr, '');
  return { status: result.status, systems: result.json().systems };
}

describe('sectree diff', () => {
  it('gives the change as JSON, with the plans as solve has them', () => {
    const planOf = (input) =>
      sectree(['solve', '-', '--json'], { input }).json().systems[0].defenses[0];
    const result = diff(shop(), shop(TUNNEL), '--format', 'json');
    assert.equal(result.status, 0);
    assert.deepEqual(result.json(), {
      version: 1,
      systems: [
        {
          name: 'shop',
          attackers: [{ name: 'crew', before: 100, after: 250, exact: true, newEdges: ['tunnel'] }],
          requirements: [{ requirement: 'require safe vault', before: 'holds', after: 'failed' }],
          defenses: [{ before: planOf(shop()), after: planOf(shop(TUNNEL)) }],
        },
      ],
    });
  });

  it('says what got worse and by which way, then what got better, then the plans', () => {
    const { status, stdout } = diff(
      shop('attacker kid budget 4'),
      shop(`attacker kid budget 3 ${TUNNEL}`),
      '--fail-on-rise',
    );
    assert.equal(status, 1);
    assert.equal(
      stdout,
      `The risk rises.

Worse
  The loss to crew rises from 100 to 250.
    The attack goes by the new route tunnel (outside → vault) at a cost of 5.
    It now takes vault.
  require safe vault held, and now fails.
    crew breaks it with vault.

Better
  The loss to kid falls from 100 to 0.

Plans
  defend edges 1 has another answer.
    Before: seal web, which leaves 0.
    Now: seal tunnel, which leaves 100.
`,
    );
  });

  it('passes a fall, and no change', () => {
    const fall = diff(shop(TUNNEL), shop(), '--fail-on-rise');
    assert.equal(fall.status, 0);
    assert.match(fall.stdout, /^The risk falls\./);
    const same = diff(shop(), shop('// A comment.'), '--fail-on-rise');
    assert.equal(same.status, 0);
    assert.match(same.stdout, /^No loss rises.*\n\nThe plans stay the same\.\n$/);
  });

  it('compares exactly across scales', () => {
    const third = (prize, more = '') =>
      `system s { attacker a budget 1 rate 1/3 layer x cost 1 prize ${prize} require prize <= 0.5 ${more} }`;
    const rescaled = judged(third('1/3'), third('1/3', 'layer far cost 15/7 prize 1/11'));
    assert.equal(rescaled.status, 0);
    const [{ attackers, yearly, requirements }] = rescaled.systems;
    assert.deepEqual(attackers[0].newEdges, []);
    assert.deepEqual(yearly, { before: 1 / 9, after: 1 / 9, exact: true });
    assert.deepEqual(
      requirements.map(({ before, after }) => [before, after]),
      [['holds', 'holds']],
    );
    // Both are one step, of different sizes.
    assert.equal(judged(third('1/4'), third('1/3')).status, 1);
    // The nearest floating-point numbers are the same.
    const close = judged(third('199999999/200000000'), third('200000000/200000001'));
    assert.equal(close.systems[0].attackers[0].before, close.systems[0].attackers[0].after);
    assert.equal(close.status, 1);
  });

  it('fails on the yearly loss alone, but not on rates that are new', () => {
    const { status, systems } = judged(shop('', '10 rate 1/8'), shop('', '10 rate 0.4'));
    assert.equal(status, 1);
    assert.deepEqual(systems[0].yearly, { before: 12.5, after: 40, exact: true });
    const first = judged(shop(), shop('', '10 rate 0.4'));
    assert.equal(first.status, 0);
    assert.deepEqual(first.systems[0].yearly, { before: null, after: 40, exact: true });
  });

  it('fails on a requirement alone, which it knows again when an attacker is added', () => {
    const model = (cost, more = '') =>
      `system s { attacker a budget 5 layer x cost ${cost} require safe x for a ${more} }`;
    const { status, systems } = judged(model(6), model(5, 'attacker b budget 1'));
    assert.equal(status, 1);
    assert.deepEqual(systems[0].requirements, [
      { requirement: 'require safe x for a', before: 'holds', after: 'failed' },
    ]);
  });

  it('counts an edge as new if it was dearer, sealed or led elsewhere', () => {
    for (const old of ['vault cost 7.5', 'vault cost infinity', 'web cost 5']) {
      const { systems } = judged(shop(`route tunnel from outside to ${old}`), shop(TUNNEL));
      assert.deepEqual(systems[0].attackers[0].newEdges, ['tunnel'], old);
    }
  });

  it('has null for what is new or gone, and counts a new loss as a rise', () => {
    const { status, systems } = judged(shop(), shop().replace('crew', 'gang'));
    assert.equal(status, 1);
    assert.deepEqual(
      systems[0].attackers.map(({ name, before, after }) => [name, before, after]),
      [
        ['gang', null, 100],
        ['crew', 100, null],
      ],
    );
    const gone = judged(shop().replace('shop', 'depot') + `\n${shop()}`, shop());
    assert.equal(gone.status, 0);
    assert.deepEqual(
      gone.systems.map(({ name }) => name),
      ['shop', 'depot'],
    );
    assert.equal(gone.systems[1].defenses[0].after, null);
  });

  it('keeps a plan paired when its limit changes', () => {
    const { systems } = judged(shop(TUNNEL), shop(TUNNEL).replace('edges 1', 'edges 2'));
    assert.deepEqual(
      systems[0].defenses.map(({ before, after }) => [before.limit, after.limit]),
      [[1, 2]],
    );
  });

  it('counts what time leaves open as a rise, unless the numbers are the same', () => {
    const hard = (budget) => {
      const layers = Array.from({ length: 300 }, (_, index) => {
        const cost = 2 * (1e9 + (((index + 1) ** 3 * 7919) % 999_999_937));
        return `layer l${index} cost ${cost} prize ${cost}`;
      });
      return `system s { budget ${budget}\n${layers.join('\n')} }`;
    };
    const noTime = ['--time-limit', '0.000001'];
    const open = judged(hard(300_000_000_003), hard(300_000_000_001), ...noTime);
    assert.equal(open.status, 1);
    const [{ exact, beforeBounds, afterBounds }] = open.systems[0].attackers;
    assert.equal(exact, false);
    assert.ok(afterBounds[1] > beforeBounds[0]);
    const same = judged(hard(300_000_000_001), hard(300_000_000_001), ...noTime);
    assert.equal(same.status, 0);
    assert.equal(same.systems[0].attackers[0].exact, false);
  });

  it('calls no plan changed or kept that time left unproven', () => {
    const model = read('examples/maker.sectree');
    const dearer = model.replace(/cost 9\b/, 'cost 10');
    const { stdout } = diff(model, dearer, '--time-limit', '0.000001');
    assert.match(stdout, /defend spend 400,000 EUR was not settled in time/);
    assert.doesNotMatch(stdout, /The plans stay the same/);
  });

  it('names a new route before any number of cheaper edges', () => {
    const model = (cost, more) => {
      const layers = Array.from({ length: 12 }, (_, at) => `layer l${at} cost ${cost} prize 1`);
      return `system s { budget 13 ${layers.join(' ')} layer vault cost 99 prize 9 ${more} }`;
    };
    const { stdout } = diff(model(2, ''), model(1, 'route tunnel from l11 to vault cost 1'));
    const ways = stdout.match(/goes by .*/g);
    assert.match(ways[0], /the new route tunnel/);
    assert.match(ways[1], /at a cost of 1 instead of 2/);
    assert.deepEqual(ways.slice(8), ['goes by 5 more new or cheaper edges.']);
  });

  it('ends with 2 if a side or the call is unusable', () => {
    const broken = diff(shop('layer'), shop('route'), '--fail-on-rise');
    assert.deepEqual([broken.status, broken.stdout], [2, '']);
    assert.match(broken.stderr, /^old\.sectree:[^]*^new\.sectree:/m);
    assert.equal(diff('', shop()).status, 2);
    for (const [files, cause] of [
      [['one.sectree'], /OLD NEW/],
      [['-', '-'], /Standard input/],
      [['--git', 'HEAD', '-'], /Standard input/],
      [['absent.sectree', '-'], /absent\.sectree: There is no such file/],
    ]) {
      const { status, stderr } = sectree(['diff', ...files], { input: shop() });
      assert.equal(status, 2);
      assert.match(stderr, cause);
    }
  });

  describe('as Markdown', () => {
    it("keeps users' text in code spans", () => {
      const awkward = '@team #1 [a](https://example.org) <b>x</b> | `` ` *y* :tada:';
      const model = (more) =>
        shop(`units prize "${awkward}" defend "${awkward}" edges 2 ${more}`).replaceAll(
          'crew',
          '__crew__',
        );
      const { stdout } = diff(
        model(''),
        model(`${TUNNEL} via "${awkward}"`),
        '--format',
        'markdown',
      );
      const span = /(?<!`)(`+)(?!`)(.*?[^`])\1(?!`)/g;
      const literals = Array.from(stdout.matchAll(span), ([, , text]) => text.trim());
      for (const text of [
        '__crew__',
        `250 ${awkward}`,
        `defend "${awkward}" edges 2`,
        `route tunnel (outside → vault, ${awkward})`,
      ])
        assert.ok(literals.includes(text), text);
      for (const line of stdout.replace(span, '').split('\n'))
        assert.match(line, /^(\*\*[a-z .]+\*\*|(### | *- )[a-z ,.:]+|)$/i);
    });

    it('fits a comment, and says how much it leaves out', () => {
      const many = (prize) => {
        const attackers = Array.from(
          { length: 600 },
          (_, at) => `attacker ${'ü'.repeat(60)}${at} budget 1`,
        );
        return `system s { ${attackers.join('\n')} layer x cost 1 prize ${prize} }`;
      };
      const { stdout } = diff(many(1), many(2), '--format', 'markdown');
      assert.ok(Buffer.byteLength(stdout) < 65_536);
      const omitted = Number(/no room for (\d+) changes/.exec(stdout)[1]);
      assert.equal(stdout.match(/^- The loss to/gm).length + omitted, 600);
    });
  });
});
