// What the report, the diagrams and the warnings claim about risks and requirements, against brute force.
import assert from 'node:assert/strict';
import { buildModel } from '../../server/model/model';
import { uncertaintiesOf } from '../../server/model/ranges';
import { holds, isSealable } from '../../server/model/system';
import { exportAs } from '../../server/render/export';
import { FORMATS } from '../../server/render/formats';
import { outlineOf } from '../../server/render/report/outline';
import { digestOf, diagnosticsOn } from '../../server/wording/model-diagnostics';
import {
  afterBuying,
  allPlans,
  attacksOf,
  lossUnder,
  priceOf,
  sealOf,
} from '../support/brute-force.js';
import { forAll, seeds } from '../support/property.js';
import { solved } from '../support/solved.js';
import {
  cheapestOfAllRoutes,
  effortToBreak,
  lossIfMeasured,
  networkWithoutTies,
  threatOf,
  trivialStakes,
} from '../support/stated-networks.js';
import { indexesOf } from '../../server/model/selection';

/** A report's words, with a line for each row and paragraph, and a bar after each cell. */
const wordsOf = (html) =>
  html
    .replace(/<style>[^]*?<\/style>|<svg[^]*?<\/svg>/g, '')
    .replace(/<\/t[dh]>/g, '|')
    .replace(/<\/(?:p|h\d|li|div)>/g, '\n')
    .replace(/<[^>]*>/g, '')
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));

const number = (text) => Number(text.replaceAll(',', ''));
const named = (items, name) => items.find((item) => item.name === name);

/** One solved model: what is said about it, and the means to check that. */
class Case {
  constructor(text, options) {
    const snapshot = solved(text, options);
    const { model, findings } = snapshot;
    assert.deepEqual(model.mistakes, []);
    [this.system] = model.systems;
    this.findings = findings.get(this.system);
    this.threats = this.system.attackers.map((attacker) => threatOf(this.system, attacker));
    this.trivial = trivialStakes(this.system, this.threats);
    this.report = wordsOf(exportAs('html', model, findings));
    const remarks = diagnosticsOn(model, findings);
    this.said = [
      this.report,
      exportAs('dot', model, findings),
      ...[...remarks, ...digestOf(remarks)].map(({ message }) => message),
    ].join('\n');
  }

  threat(name) {
    return this.threats[this.system.attackers.indexOf(named(this.system.attackers, name))];
  }

  /** The attacker whom the exports show. */
  get shown() {
    return this.threat(
      this.report
        .match(/could be closed against (\w)|With an effort of up to \S+ (\w) can/)
        .findLast(Boolean),
    );
  }

  /** The edge that "the way into n1 from n0 (r2)" stands for. */
  way(words) {
    const [, layer, route] = words.match(/way into (\w+) from \w+(?: \((\w+)\))?/);
    return named(this.system.edges, route ?? layer);
  }

  requirement(words) {
    const [, only, layer, limit] = words.match(
      /(?:No attacker can|(\w) cannot) (?:reach (\w+)|take more than ([\d,]+))/,
    );
    const attackers = [...this.threats.keys()].filter(
      (index) => !only || this.system.attackers[index].name === only,
    );
    return layer
      ? { attackers, kind: 'safe', layer: named(this.system.layers, layer).index }
      : { attackers, kind: 'prize', limit: number(limit) };
  }

  meets(requirement, bought = []) {
    return requirement.attackers.every((index) => {
      const threat = afterBuying(this.threats[index], bought);
      return effortToBreak(threat, requirement) > threat.budget;
    });
  }

  meetsAll(bought) {
    return this.system.requirements.every((requirement) => this.meets(requirement, bought));
  }

  get purchases() {
    return allPlans([], this.system.controls).map(({ bought }) => bought);
  }

  boughtBy(letter) {
    return indexesOf(this.findings.plans['AB'.indexOf(letter)]).map(
      (own) => this.system.controls[own],
    );
  }

  /** The layers that are no longer trivial once these edges have these costs. */
  clearedBy(...raises) {
    const control = {
      cuts: [],
      raises: raises.map(([edge, cost]) => ({ edge: edge.index, adds: cost - edge.cost })),
    };
    const left = trivialStakes(
      this.system,
      this.threats.map((threat) => afterBuying(threat, [control])),
    );
    return [...this.trivial.keys()].filter((name) => !left.has(name));
  }

  liesBehind(inner, outer) {
    const [to, through] = [inner, outer].map((name) => named(this.system.layers, name).index);
    return this.threats.some((threat) =>
      cheapestOfAllRoutes(threat).get(to)?.layers.includes(through),
    );
  }

  get lossesIfClosed() {
    const attacker = this.system.attackers[this.threats.indexOf(this.shown)];
    return this.system.edges
      .filter((edge) => isSealable(edge) && !holds(attacker, this.system.layers[edge.to]))
      .map(({ index }) => lossUnder([this.shown], [sealOf(index)]));
  }

  get lossesIfMeasured() {
    return uncertaintiesOf(this.system).map((range) =>
      lossIfMeasured(this.system, this.threats, range),
    );
  }
}

const EASY_ROW = /^(n\d)( and [^|]*)?\|([\d,]+)\|(?=[\d,]+ (?:from|for) |No single)/gm;

/** How many layers "and 3 behind it, such as n2" or "and n2" stands for. */
const countIn = (inner) => (inner ? Number(inner.match(/(\d) behind it/)?.[1] ?? 1) : 0);
const REQUIREMENT = '(?:No attacker can|\\w cannot) (?:reach n\\d|take more than [\\d,]*\\d)';

const takesEverything = (threat) =>
  assert.equal(lossUnder([threat]), Math.max(...attacksOf(threat).map(({ prize }) => prize)));

/** Each claim as it is worded, and a check that gets the case and the pattern's groups. */
const CLAIMS = [
  [
    /effort, (\d) layers? can be entered/g,
    (own, count) => assert.equal(number(count), own.trivial.size),
  ],
  [
    EASY_ROW,
    (own, layer, inner, stake) => {
      const behind = [...own.trivial].filter(([name]) => own.liesBehind(name, layer));
      assert.ok(behind.length > countIn(inner));
      assert.ok(number(stake) >= own.trivial.get(layer));
      assert.ok(behind.some(([, most]) => most === number(stake)));
    },
  ],
  [
    /Not listed: (\d) layers? with no more at stake/g,
    (own, count) => {
      const rows = [...own.report.matchAll(EASY_ROW)];
      const listed = rows.reduce((sum, [, , inner]) => sum + 1 + countIn(inner), 0);
      assert.equal(listed + number(count), own.trivial.size);
      const least = Math.min(...rows.map((row) => number(row[3])));
      for (const [name, stake] of own.trivial)
        assert.ok(stake <= least || rows.some(([, head]) => own.liesBehind(name, head)));
    },
  ],
  [
    /^(n\d)( and [^|]*)?\|[\d,]+\|(\S+) (.*) clears (it|all|\d)\|/gm,
    (own, layer, inner, cost, way, share) => {
      const edge = own.way(way.replace(/^from/, `way into ${layer} from`));
      const cleared = own
        .clearedBy([edge, number(cost)])
        .filter((name) => own.liesBehind(name, layer));
      assert.ok(cleared.length >= (Number(share) || countIn(inner) + 1));
      if (!Number(share)) assert.ok(cleared.includes(layer));
    },
  ],
  [
    /^(n\d) and (?:\d behind it, such as )?(n\d)\|/gm,
    (own, outer, inner) => assert.ok(own.trivial.has(inner) && own.liesBehind(inner, outer)),
  ],
  [
    /'(\w)' reaches '(n\d)' for ([\d,]*\d), \S+ of its budget/g,
    (own, attacker, layer, cost) => {
      const routes = cheapestOfAllRoutes(own.threat(attacker));
      assert.equal(number(cost), routes.get(named(own.system.layers, layer).index).cost);
      assert.ok(4 * number(cost) <= own.threat(attacker).budget);
    },
  ],
  [
    /reaches '(n\d)'.* A cost of (.*) would clear this/g,
    (own, layer, costs) => {
      const raises = [...costs.matchAll(/([\d,]*\d)(?: for '(\w+)')?/g)].map(([, cost, route]) => [
        named(own.system.edges, route ?? layer),
        number(cost),
      ]);
      assert.ok(own.clearedBy(...raises).includes(layer));
    },
  ],
  [
    /reaches '(n\d)'.* It lies behind '(n\d)'/g,
    (own, inner, outer) => assert.ok(own.liesBehind(inner, outer)),
  ],
  [
    /reaches '(n\d)'.*behind it: (.*)\. One change helps most: a cost of (\S+) on '(\w+)'/g,
    (own, layer, inner, cost, edge) => {
      const cleared = own.clearedBy([named(own.system.edges, edge), number(cost)]);
      for (const name of [layer, ...inner.match(/n\d/g)]) assert.ok(cleared.includes(name));
    },
  ],
  [/not closed off is within the reach of (\w)/g, (own, name) => takesEverything(own.threat(name))],
  [
    /'(\w)' can take every prize that is not behind a sealed edge/g,
    (own, name) => takesEverything(own.threat(name)),
  ],
  [
    /^The (way into [^|]*)\|([\d,]+)\|([\d,]+)\|$/gm,
    (own, way, leaves, saves) => {
      assert.equal(number(leaves), lossUnder([own.shown], [sealOf(own.way(way).index)]));
      assert.equal(number(saves), lossUnder([own.shown]) - number(leaves));
    },
  ],
  [
    /(\d+) ways? in would save nothing if closed alone/g,
    (own, count) => {
      const today = lossUnder([own.shown]);
      assert.equal(number(count), own.lossesIfClosed.filter((loss) => loss === today).length);
    },
  ],
  [
    /seal: leaves ([\d,]+)/g,
    (own, left) => assert.equal(number(left), Math.min(...own.lossesIfClosed)),
  ],
  [/label="(n\d)\\n[^"]*trivial/g, (own, layer) => assert.ok(own.trivial.has(layer))],
  [
    /^The (?:loss at (n\d)|effort for ([^|]*))\|[^|]*\|([\d,]+)\|$/gm,
    (own, layer, way, loss) => {
      const range = layer
        ? { layers: [named(own.system.layers, layer).index], edges: [] }
        : { layers: [], edges: [own.way(way).index] };
      assert.equal(number(loss), lossIfMeasured(own.system, own.threats, range));
      assert.ok(number(loss) < lossUnder(own.threats));
    },
  ],
  [
    /(\d+) ranges? would not lower the largest loss if measured alone/g,
    (own, count) => {
      const today = lossUnder(own.threats);
      assert.equal(number(count), own.lossesIfMeasured.filter((loss) => loss === today).length);
    },
  ],
  [
    /Requirement\|Today\|With plan (\w)\|\n((?:.*\|\n)+)/g,
    (own, letter, rows) => {
      for (const [words, ...marks] of rows
        .trim()
        .split('\n')
        .map((row) => row.split('|', 3))) {
        const isMet = [[], own.boughtBy(letter)].map((bought) =>
          own.meets(own.requirement(words), bought),
        );
        assert.deepEqual(
          marks,
          isMet.map((isSo) => (isSo ? '✓ Met' : '✕ Not met')),
        );
      }
    },
  ],
  [
    /Of all (\d), today (\d) (?:is|are) met/g,
    (own, all, met) => {
      const { requirements } = own.system;
      assert.deepEqual([all, met].map(number), [
        requirements.length,
        requirements.filter((one) => own.meets(one)).length,
      ]);
    },
  ],
  [
    /Nearest to failing today is “(.*?)”: (\w) needs an effort of (\S+), and has (\S+)\./g,
    (own, words, attacker, needs, has) => {
      assert.equal(number(needs), effortToBreak(own.threat(attacker), own.requirement(words)));
      assert.equal(number(has), own.threat(attacker).budget);
      for (const other of own.system.requirements.filter((one) => own.meets(one)))
        for (const threat of other.attackers.map((index) => own.threats[index]))
          assert.ok(effortToBreak(threat, other) * number(has) >= number(needs) * threat.budget);
    },
  ],
  [
    /Plan (\w) meets them all, for (\d+)\. Its largest loss is ([\d,]+)\./g,
    (own, letter, price, loss) => {
      const bought = own.boughtBy(letter);
      assert.ok(own.meetsAll(bought));
      assert.deepEqual([price, loss].map(number), [
        priceOf(bought),
        lossUnder(own.threats, bought),
      ]);
    },
  ],
  [
    /No purchase is enough for: (.*)/g,
    (own, all) => {
      for (const words of all.match(new RegExp(REQUIREMENT, 'g')))
        assert.ok(!own.purchases.some((bought) => own.meets(own.requirement(words), bought)));
    },
  ],
  [
    /Plan \w: no purchase meets every requirement/g,
    (own) => assert.ok(!own.purchases.some((bought) => own.meetsAll(bought))),
  ],
];

/** What is said where time ran out. */
const CLAIMS_IN_DOUBT = [
  [
    /Plan A is not proven best, but none within its limit leaves less than ([\d,]*\d)(?: to (\w))?/g,
    (own, loss, whom) => {
      const plans = allPlans(
        whom ? [own.threat(whom)] : own.threats,
        own.system.controls,
        own.system.defenses[0].limit,
      );
      assert.ok(plans.every((plan) => plan.loss >= number(loss)));
    },
  ],
];

function holdToBruteForce(claims, runs, options) {
  const unseen = new Set(claims.map(([pattern]) => pattern));
  forAll(
    seeds,
    (seed) => {
      const own = new Case(networkWithoutTies(seed), options);
      for (const [pattern, check] of claims) {
        for (const [sentence, ...groups] of own.said.matchAll(pattern)) {
          unseen.delete(pattern);
          assert.doesNotThrow(() => check(own, ...groups), sentence);
        }
      }
    },
    runs,
  );
  assert.deepEqual([...unseen], [], 'These claims were never made.');
}

describe('claims about risks and requirements', () => {
  it('are true on networks with several attackers', () =>
    holdToBruteForce(CLAIMS, 80, { topics: FORMATS.html.topics }));

  it('are true of the outline, where a layer hangs from the one that reaches it most easily', () =>
    forAll(
      seeds,
      (seed) => {
        const [system] = buildModel(networkWithoutTies(seed)).systems;
        const routes = cheapestOfAllRoutes(threatOf(system, { inside: [] }));
        const { rows } = outlineOf(system, 60, () => false);
        for (const [index, { layers }] of routes)
          assert.equal(rows.find(({ layer }) => layer?.index === index).edge.from, layers.at(-2));
      },
      100,
    ));

  it('are true where there was no time to prove a plan', () =>
    holdToBruteForce(CLAIMS_IN_DOUBT, 60, { milliseconds: 0 }));
});
