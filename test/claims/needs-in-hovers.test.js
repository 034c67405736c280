// What hovers, hints and steps say of a system with needs, held to trying every attack.
import assert from 'node:assert/strict';
import { Reach } from '../../server/analysis/reach/reach';
import { nearAlternatives } from '../../server/features/dashboard/near';
import { HintPhrases } from '../../server/features/hint-phrases';
import { explainLayer, explainRoute } from '../../server/features/explanations/layers';
import { attackSummary, attackTrail } from '../../server/features/computed-attack';
import { edgesInto, isRoute, OUTSIDE } from '../../server/model/system';
import { toCsv } from '../../server/render/csv';
import { attackerToText } from '../../server/render/text';
import { forAll, seeds } from '../support/property.js';
import { seeded } from '../support/random.js';
import { solved } from '../support/solved.js';
import { costOfPassing, costOfTaking, modelWithNeeds } from './needs-truth.js';

function caseOf(text) {
  const snapshot = solved(text, { topics: ['attack'] });
  const [system] = snapshot.model.systems;
  const wording = snapshot.wording(system);
  const named = (name) => system.layers.find((layer) => layer.name === name);
  const hover = (layer) => explainLayer(system, layer, wording).filter(Boolean).join(' ');
  const { attack } = wording.findings.attackers[0];
  return { snapshot, system, wording, named, hover, attack, attacker: system.attackers[0] };
}

/** Each layer and route with its hover, its ways in, and what it costs in any version of the system. */
function placesOf({ system, wording, hover, attacker }) {
  return [
    ...system.layers.map((layer) => ({
      said: hover(layer),
      edges: edgesInto(system, layer),
      isLayer: true,
      costIn: (version) => costOfTaking(version, attacker, layer.index),
    })),
    ...system.edges.filter(isRoute).map((route) => ({
      said: explainRoute(system, route, wording).filter(Boolean).join(' '),
      edges: [route],
      costIn: (version) => costOfPassing(version, attacker, version.edges[route.index]),
    })),
  ];
}

/** The claim returns how often it was met, which must be often enough to count. */
function holdsOften(claim) {
  let met = 0;
  forAll(seeds, (seed) => (met += claim(caseOf(modelWithNeeds(seeded(seed))))), 300);
  assert.ok(met >= 20, `It was met only ${met} times.`);
}

const matching = (own, pattern) =>
  placesOf(own)
    .map((place) => ({ ...place, match: pattern.exec(place.said) }))
    .filter(({ match }) => match);
const tailsOf = ({ from, needs }) => [from, ...needs].filter((layer) => layer !== OUTSIDE);
const edgeMeant = (edges, route) => (route ? edges.find(({ name }) => name === route) : edges[0]);

const RANSOM = (budget) => `system s {
  attacker crew budget ${budget}
  layer admin cost 1
  layer backups in admin cost 4
  layer domain cost 2
  layer ruin in domain needs backups cost 1 prize 90
}`;

describe('what is said of a system with needs', () => {
  it('names a need that stops an attacker only if dropping it lets them in', () => {
    holdsOften((own) => {
      const { system, attacker, named } = own;
      const stops = matching(own, /The need for (\w+) stops 'a', .*? get in(?: by (\w+))?\./);
      for (const { match, edges, costIn } of stops) {
        const edge = edgeMeant(edges, match[2]);
        const needs = edge.needs.filter((need) => need !== named(match[1]).index);
        const without = { ...system, edges: system.edges.with(edge.index, { ...edge, needs }) };
        assert.ok(costIn(system) > attacker.budget);
        assert.ok(costIn(without) <= attacker.budget);
      }
      return stops.length;
    });
  });

  it('names the only need of an edge wherever it keeps the attacker from a layer', () => {
    holdsOften((own) => {
      const { system, attacker } = own;
      const stopped = placesOf(own).filter(
        ({ isLayer, edges, costIn }) =>
          isLayer &&
          costIn(system) > attacker.budget &&
          edges.some(
            (edge) =>
              edge.needs.length === 1 &&
              costOfPassing(system, attacker, { ...edge, needs: [] }) <= attacker.budget,
          ),
      );
      for (const { said } of stopped) assert.match(said, /The need for \w+ stops/);
      return stopped.length;
    });
  });

  it('names what an attack lacks only if it has all the rest', () => {
    holdsOften((own) => {
      const lacks = matching(own, /get in(?: by (\w+))?, the attack of 'a' lacks only (\w+)\./);
      for (const { match, edges } of lacks)
        assert.deepEqual(
          tailsOf(edgeMeant(edges, match[1])).filter((tail) => !own.attack.layers.includes(tail)),
          [own.named(match[2]).index],
        );
      return lacks.length;
    });
  });

  it('is right about which layers are within reach', () => {
    holdsOften((own) => {
      const places = placesOf(own).filter(({ isLayer }) => isLayer);
      for (const { said, costIn } of places)
        assert.equal(
          said.includes('Within reach of a.'),
          costIn(own.system) <= own.attacker.budget,
        );
      return places.length;
    });
  });

  it('never puts a route out of reach that the attacker could use', () => {
    holdsOften((own) => {
      const beyond = matching(own, /^From .*Within reach of no attacker/);
      for (const { costIn } of beyond) assert.ok(costIn(own.system) > own.attacker.budget);
      return beyond.length;
    });
  });

  it('gives the least cost of a layer, and arrows only along a path', () => {
    holdsOften(({ system, hover }) => {
      for (const layer of system.layers) {
        const cost = /which costs (\d+)\./.exec(hover(layer))?.[1] ?? Infinity;
        assert.equal(Number(cost), costOfTaking(system, undefined, layer.index));
        const path = /oute: outside → (.*?), which/.exec(hover(layer))?.[1].split(' → ') ?? [];
        let at = OUTSIDE;
        for (const step of path) {
          const [, name, route = name] = /^(\w+) \(\S+(?: by (\w+))?\)$/.exec(step);
          const edge = system.edges.find((own) => own.name === route);
          assert.deepEqual([edge.from, edge.needs], [at, []]);
          at = edge.to;
        }
      }
      return system.layers.filter((layer) => hover(layer).includes('Cheapest attack')).length;
    });
  });

  it('says of each paid layer without a prize which prizes the attack would lose without it', () => {
    holdsOften(({ system, wording, attack, named }) => {
      const steps = system.hasNeeds ? wording.route(attack, 0) : [];
      const means = steps.filter(({ layer, edge }) => edge?.cost > 0 && layer.prize === 0);
      for (const { layer, remark } of means) {
        const lost = new Set([layer.index]);
        for (const { edge } of steps)
          if (edge && tailsOf(edge).some((tail) => lost.has(tail))) lost.add(edge.to);
        for (const served of /for (.*)/.exec(remark)[1].match(/l\d/g).map(named))
          assert.ok(lost.has(served.index) && served.prize > 0);
      }
      return means.length;
    });
  });

  it('offers near alternatives together with all that they need', () => {
    holdsOften(({ system, attacker, attack }) => {
      const near = nearAlternatives(system, attacker, attack);
      const shown = [...attack.layers, ...near];
      for (const layer of near)
        assert.ok(
          edgesInto(system, system.layers[layer]).some((edge) =>
            tailsOf(edge).every((tail) => shown.includes(tail)),
          ),
        );
      return near.length;
    });
  });

  it('says "for ruin" in the hint, the hover, the trail and the steps', () => {
    const { snapshot, wording, named, hover } = caseOf(RANSOM(8));
    const [hint] = new HintPhrases(snapshot, wording).layer(named('backups'));
    assert.equal(hint.text, 'breached, for ruin');
    assert.match(hover(named('admin')), /'crew' takes it for ruin\./);
    assert.match(attackTrail(snapshot, wording, 0).at(-1).sums, /taken 90; needs backups$/);
    assert.match(attackSummary(wording, 0), /Steps: .*backups \(cost 4, prize 0; for ruin\)/);
    assert.match(attackerToText(wording, 0, 0), /backups .* for ruin\n[^]*ruin .* needs backups\n/);
  });

  it('says "at most" of a cost that is not proven least', () => {
    const { between } = seeded(1);
    const indexes = (length) => Array.from({ length }, (_, index) => index);
    const tools = indexes(100).map((tool) => `layer t${tool} cost ${between(5, 9)}`);
    const goals = indexes(400).map((goal) => `g${goal}`);
    const ways = goals.flatMap((goal) => [
      `layer ${goal}`,
      ...indexes(3).map((way) => `route ${goal}-${way} from t${between(0, 99)} to ${goal} cost 0`),
    ]);
    const lines = [...tools, ...ways, `layer ruin needs ${goals.join(' and ')} cost 1 prize 1`];
    const snapshot = solved(`system s {\nbudget 1\n${lines.join('\n')}\n}`, { topics: [] });
    const [system] = snapshot.model.systems;
    const [ruin, wording] = [system.layers.at(-1), snapshot.wording(system)];
    const { lower, upper } = Reach.of(system).boundsOn(ruin);
    assert.ok(lower < upper);
    assert.match(
      explainLayer(system, ruin, wording)[0],
      RegExp(`^Reaching it costs at most ${upper},`),
    );
    assert.match(toCsv([{ wording, attacker: 0 }], {}), RegExp(`^ruin,.*,at most ${upper},`, 'm'));
  });

  it('names the need that is one too many for the budget', () => {
    const { named, hover } = caseOf(RANSOM(7));
    assert.match(hover(named('ruin')), /It needs backups\..* The need for backups stops 'crew'/);
  });
});
