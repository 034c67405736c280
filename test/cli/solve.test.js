import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import iconv from 'iconv-lite';
import { sectree } from '../support/command.js';
import { generate, toText, unprovable } from '../support/families.js';
import { bin, scratchFolder } from '../support/paths.js';

const OFFICE = `system office {
  budget 10
  layer network cost 2 prize 1 {
    layer files cost 5 prize 40
    layer payroll cost 8 prize 90
  }
  defend edges 2
}
`;
const solve = (input, ...options) => sectree(['solve', '-', '--json', ...options], { input });
const attackerIn = (result) => result.json().systems[0].attackers[0];

describe('sectree solve', () => {
  it('prints a plan whole, and says when there is none', () => {
    const names = Array.from({ length: 10 }, (_, n) => `c${n}`);
    const layers = names.map((name) => `layer ${name} cost 1 prize 1`).join(' ');
    const plans = (statement) =>
      sectree(['solve', '-', '--only', 'defense'], {
        input: `system s { budget 10 ${layers} ${statement} }`,
      }).stdout;
    assert.match(plans('defend edges 10'), /Seal c0, c1, c2, c3, c4, c5, c6, c7, c8 and c9:/);
    assert.match(plans(''), /There is no plan to make/);
  });

  it('prints the documented JSON', () => {
    const result = solve(OFFICE, '--edges', '--curve');
    const seal = (from, to, prize) => ({
      name: to,
      from,
      to,
      prize,
      exact: true,
      bounds: [prize, prize],
    });
    const { version, systems, diagnostics } = result.json();
    assert.deepEqual([result.status, result.stderr, version], [0, '', 1]);
    assert.deepEqual(systems, [
      {
        name: 'office',
        totalPrize: 131,
        attackers: [
          {
            name: 'attacker',
            budget: 10,
            attack: {
              prize: 91,
              cost: 10,
              layers: ['network', 'payroll'],
              edges: ['network', 'payroll'],
              exact: true,
              bounds: [91, 91],
            },
            bestEdge: seal(null, 'network', 0),
            edges: [
              seal(null, 'network', 0),
              seal('network', 'payroll', 41),
              seal('network', 'files', 91),
            ],
            curve: [
              [0, 0],
              [2, 1],
              [7, 41],
              [10, 91],
              [15, 131],
            ],
            curveExact: true,
            curveError: 0,
          },
        ],
        defenses: [
          {
            kind: 'edges',
            limit: 2,
            chosen: ['network'],
            spent: 1,
            prize: 0,
            exact: true,
            bounds: [0, 0],
            cheapest: true,
            losses: [{ attacker: 'attacker', prize: 0, exact: true, bounds: [0, 0] }],
            unmet: [],
          },
        ],
        requirements: [],
        controls: [],
      },
    ]);
    const { file, severity, line, column } = diagnostics.find(
      ({ code }) => code === 'trivially-breachable',
    );
    assert.deepEqual([file, severity, line, column], ['<stdin>', 'warning', 3, 9]);
  });

  it('names the edges of an attack on a network, and the routes to seal', () => {
    const { attackers, defenses } = solve(
      `system s { attacker red budget 2 inside pc1 and pc2
        layer db prize 50 layer pc1 cost 9 prize 5 layer pc2 cost 9 prize 7 { route tunnel to db cost 2 }
        defend edges 1 }`,
    ).json().systems[0];
    const [{ attack, bestEdge }] = attackers;
    assert.deepEqual(
      [attack.prize, attack.layers, attack.edges],
      [62, ['pc1', 'pc2', 'db'], [null, null, 'tunnel']],
    );
    assert.deepEqual(
      [bestEdge.name, bestEdge.from, bestEdge.to, defenses[0].chosen],
      ['tunnel', 'pc2', 'db', ['tunnel']],
    );
  });

  it('prints text that adds up', () => {
    const { stdout } = sectree(['solve', '-', '--share', '50'], { input: OFFICE });
    assert.match(
      stdout,
      /takes 91 of 131 \(69%\)[^]*payroll +8 +90 +10 +91[^]*only way in[^]*next jumps at a budget of 15[^]*50% of the prize is 10/,
    );
  });

  it('adds fractions exactly, in the units of the file', () => {
    const result = solve(
      'system s { budget 0.3 layer a cost 0.1 prize 0.1 fixed layer b cost 0.2 prize 0.2 fixed }',
    );
    assert.deepEqual(attackerIn(result).attack, {
      prize: 0.3,
      cost: 0.3,
      layers: ['a', 'b'],
      edges: ['a', 'b'],
      exact: true,
      bounds: [0.3, 0.3],
    });
    assert.equal(attackerIn(result).bestEdge, null);
  });

  it('narrows the run, and tries another budget', () => {
    const text = `${OFFICE} system lab { attacker a budget 1 attacker b budget 1 layer x cost 2.5 prize 7 }`;
    const { systems } = solve(
      text,
      '--attacker',
      'b',
      '--budget',
      '5/2',
      '--only',
      'attack',
    ).json();
    assert.deepEqual(
      systems.map(({ attackers }) =>
        attackers.map(({ name, attack, bestEdge }) => [name, attack.prize, bestEdge]),
      ),
      [[['b', 7, undefined]]],
    );
    assert.equal(
      solve(text, '--system', 'office', '--only', 'defense').json().systems[0].defenses.length,
      1,
    );
    assert.equal(
      attackerIn(solve('system s { layer x cost 1 prize 3 }', '--budget', '1')).attack.prize,
      3,
    );
  });

  it('gives bounds, and status 0, when time runs out', () => {
    const result = solve(unprovable(), '--time-limit', '0.5');
    const { attack, bestEdge } = attackerIn(result);
    assert.deepEqual(
      [result.status, attack.exact, bestEdge.exact, attack.bounds[0]],
      [0, false, false, attack.prize],
    );
  });

  it('refuses a table that would not fit, and points to auto', () => {
    const result = solve(toText(generate('money', 300, 1)), '--method', 'cost-table');
    assert.equal(result.status, 2);
    assert.match(result.stderr, /does not fit in memory\. Use the method 'auto'/);
  });

  it('reports a mistake by place, with status 2, and still solves the other systems', () => {
    const result = solve(`${OFFICE}system broken {\n  layer 𝒜 cots 1\n}`);
    assert.deepEqual([result.status, result.json().systems.length], [2, 1]);
    assert.equal(
      result.stderr,
      "<stdin>:10:12: error: 'cots' is not a keyword. Did you mean 'cost'? [unknown-keyword]\n",
    );
  });

  it('names the cause of an unusable call', () => {
    const CALLS = [
      [['solve', 'absent.sectree'], /absent\.sectree: There is no such file/],
      [['solve', '.'], /This is a folder/],
      [['solve', '-', '--system', 'x'], /no system named 'x'\. The file has 'office'/],
      [['solve', '-', '--attacker', 'x'], /no attacker named 'x'/],
      [['solve', '-', '--budget', '25,000'], /Write '25_000' or '25'/],
      [['solve', '-', '--epsilon', '1'], /above 0 and below 1/],
      [['solve', '-', '--time-limit', 'soon'], /a number of seconds/],
      [['solve', '-', '--method', 'magic'], /auto, cost-table, prize-table, fptas/],
      [['slove'], /Did you mean solve/],
    ];
    for (const [args, message] of CALLS) {
      const { status, stdout, stderr } = sectree(args, { input: OFFICE });
      assert.deepEqual([status, stdout], [2, ''], args.join(' '));
      assert.match(stderr, message);
    }
    assert.match(solve('// Nothing').stderr, /holds no system/);
    assert.match(solve(Buffer.from([0x50, 0x4b, 3, 4, 0, 0, 0, 0])).stderr, /not a text file/);
    assert.equal(sectree(['solve', '--help']).status, 0);
  });

  it("gives the clean file's answer in any encoding and with any line ends", () => {
    const clean = OFFICE.replace('files', 'café “Files”').replace('budget 10', 'budget 7 // €');
    const variants = [
      `\ufeff${clean}`,
      clean.replaceAll('\n', '\r\n'),
      clean.replaceAll('\n', '\r'),
      ...['utf-16le', 'utf-16be'].flatMap((name) =>
        [true, false].map((addBOM) => iconv.encode(clean, name, { addBOM })),
      ),
      iconv.encode(clean, 'windows-1252'),
    ];
    const expected = solve(clean).json();
    assert.deepEqual(expected.systems[0].attackers[0].attack.layers, ['network', 'café']);
    for (const variant of variants) assert.deepEqual(solve(variant).json(), expected);
  });

  it('ends quietly on a closed pipe', () => {
    const cwd = scratchFolder({ 'big.sectree': toText(generate('small', 1000, 1)) });
    const script =
      'set -o pipefail; "$0" "$1" solve big.sectree --json --edges --curve | head -c 1';
    const { status, stdout, stderr } = spawnSync('bash', ['-c', script, process.execPath, bin], {
      cwd,
      encoding: 'utf8',
    });
    assert.deepEqual([status, stdout, stderr], [0, '{', '']);
  });
});

describe('a failed requirement', () => {
  it('says that no purchase mends it, where all is bought', () => {
    const input = 'system s { budget 9 require safe a layer a cost 1 { control k adds 1 bought } }';
    const { systems, diagnostics } = sectree(['solve', '-', '--json'], { input }).json();
    assert.equal(systems[0].requirements[0].mendedByBuying, null);
    assert.ok(diagnostics.some(({ message }) => message.endsWith('No purchase would mend it.')));
  });
});
