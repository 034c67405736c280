import assert from 'node:assert/strict';
import path from 'node:path';
import { format } from '../../grammar/format';
import { analyze } from '../../server/analysis/analyze';
import { toProblem } from '../../server/analysis/problem';
import { questionsOn, TOPICS } from '../../server/analysis/questions';
import { buildModel } from '../../server/model/model';
import { fileAt } from '../../server/model/source-files';
import { systemToJson } from '../../server/render/json';
import { diagnosticsOn } from '../../server/wording/model-diagnostics';
import { Wording } from '../../server/wording/wording';
import { forAll, seeds } from '../support/property.js';
import { seeded } from '../support/random.js';
import { randomModelWithNeeds, randomRatedModel, toText } from '../support/rated-models.js';

/** Builds `main` of these texts, which are keyed by their paths without `.sectree`. */
function modelOf(texts, earlier) {
  const reader = {
    read(includer, include) {
      const id = path.posix.join(path.posix.dirname(includer), include);
      const text = texts[id.slice(1, -'.sectree'.length)];
      return text === undefined ? { error: 'It is missing.' } : { id, text };
    },
  };
  return buildModel(texts.main, { id: '/main.sectree', reader, earlier });
}

const placesOf = (model) =>
  model.mistakes.map(({ code, start }) => `${fileAt(model.files, start).id} ${code}`);

/** All answers for a model's first system, and each finding with the text that it points at. */
function resultsOf(model) {
  assert.deepEqual(model.mistakes, []);
  const [system] = model.systems;
  const problem = toProblem(system);
  const [findings] = analyze({
    systems: [{ problem, questions: questionsOn(problem, TOPICS) }],
    method: { name: 'auto' },
    shares: [50],
    milliseconds: Infinity,
  });
  const answers = systemToJson(new Wording(system, findings), [...system.attackers.keys()], {
    withSensitivity: true,
    withChances: true,
  });
  const said = diagnosticsOn(model, new Map([[system, findings]])).map(
    ({ code, message, start, end }) => `${code} at ${model.text.slice(start, end)}: ${message}`,
  );
  return { answers, said: said.sort() };
}

/** Moves runs of lines into parts, and runs of those into further parts. Some are named twice. */
function cutAtRandom(text, { between }) {
  const [head, ...rest] = text.trim().split('\n');
  const lines = rest.slice(0, -1);
  const texts = {};
  for (let count = between(1, 6); count > 0; count--) {
    const start = between(0, lines.length - 1);
    const include = `include "p${count}.sectree"`;
    const run = lines.splice(start, between(0, 8), include);
    const middle = between(0, run.length);
    const halves = [run.slice(0, middle), run.slice(middle)];
    texts[`p${count}`] = halves.map((half) => `part p {\n${half.join('\n')}\n}`).join('\n');
    if (between(1, 3) === 1) lines.splice(between(start + 1, lines.length), 0, include);
  }
  return { ...texts, main: [head, ...lines, '}'].join('\n') };
}

describe('A model in parts', () => {
  for (const generate of [randomRatedModel, randomModelWithNeeds]) {
    it(`gives the answers and findings of the whole, for a ${generate.name}`, () => {
      const isLikeWhole = (seed) => {
        const text = toText(generate(seed));
        const cut = modelOf(cutAtRandom(text, seeded(seed + 2)));
        assert.ok(cut.files.length > 1);
        assert.deepEqual(resultsOf(cut), resultsOf(buildModel(text)));
      };
      forAll(seeds, isLikeWhole, 60);
    });
  }

  it("keeps a layer that follows an include out of the braces of the part's last layer", () => {
    const [{ layers }] = modelOf({
      main: 'system s { include "p.sectree" layer after cost 1 }',
      p: 'part p { layer outer cost 1 { layer inner cost 1 } }',
    }).systems;
    assert.deepEqual(
      layers.map(({ name, parent }) => [name, parent]),
      [
        ['outer', -1],
        ['inner', 0],
        ['after', -1],
      ],
    );
  });

  it("takes an estimate's value from another file, before or after it", () => {
    const plant = 'part p { estimate lock layer a cost lock prize 5 }';
    for (const body of [
      'estimate lock 3 include "plant.sectree"',
      'include "plant.sectree" estimate lock 3',
    ]) {
      const model = modelOf({ main: `system s { ${body} }`, plant });
      assert.deepEqual(model.mistakes, []);
      assert.equal(model.systems[0].edges[0].cost, 3);
    }
    const unvalued = modelOf({ main: 'system s { include "plant.sectree" }', plant });
    assert.deepEqual(placesOf(unvalued), ['/plant.sectree missing-estimate']);
  });

  it('says where the other of two names stands, if that is another file', () => {
    const { mistakes } = modelOf({
      main: 'system s { include "a/b.sectree" layer x cost 1 layer y cost 1 layer y cost 1 }',
      'a/b': 'part p {\n\nlayer x cost 1 }',
    });
    assert.match(mistakes[0].message, /named 'x'.* The other stands in 'a\/b.sectree', line 3\.$/);
    assert.match(mistakes[1].message, /named 'y'.*write a route\.$/);
  });

  it('says where a setting was given first', () => {
    const { mistakes } = modelOf({
      main: 'system s { trivial 5% include "p.sectree" }',
      p: 'part p { trivial 6% }',
    });
    assert.match(mistakes[0].message, /given twice.* The other stands in 'main.sectree', line 1/);
  });

  it('warns of a doubtful amount in a part, once for two systems', () => {
    const model = modelOf({
      main: 'system s { include "p.sectree" } system t { include "p.sectree" }',
      p: 'part p { layer a cost 30m }',
    });
    const findings = new Map(
      model.systems.map((system) => [system, { attackers: [], verdicts: [] }]),
    );
    const doubts = diagnosticsOn(model, findings).filter(({ code }) => code === 'doubtful-amount');
    assert.deepEqual(
      doubts.map(({ start, end }) => model.text.slice(start, end)),
      ['30m'],
    );
  });

  it('follows a chain of 1,000 includes', () => {
    const texts = { main: 'system s { include "p0.sectree" }', p1000: 'part p {}' };
    for (let index = 0; index < 1000; index++)
      texts[`p${index}`] = `part p { layer l${index} cost 1 include "p${index + 1}.sectree" }`;
    const model = modelOf(texts);
    assert.deepEqual(model.mistakes, []);
    assert.equal(model.systems[0].layers.length, 1000);
  });

  it('refuses once the files together pass the size limit', () => {
    const large = `part p {} //${'x'.repeat(17 * 2 ** 20)}`;
    const main = 'system s { include "a.sectree" include "b.sectree" include "c.sectree" }';
    const model = modelOf({ main, a: large, b: large, c: large });
    assert.deepEqual(placesOf(model), ['/main.sectree limit-exceeded']);
    assert.equal(model.mistakes[0].start, main.indexOf('"b.'));
    assert.equal(model.systems[0].valid, false);
  });

  it('parses only the file that changed', () => {
    const texts = {
      main: 'system s { include "a.sectree" include "b.sectree" }',
      a: 'part a { layer a cost 1 }',
      b: 'part b { layer b cost 1 }',
    };
    const before = modelOf(texts);
    const changed = { ...texts, a: 'part a { layer a cost 1234 }' };
    const after = modelOf(changed, before);
    assert.deepEqual(
      after.files.map(({ parsed }, index) => parsed === before.files[index].parsed),
      [true, false, true],
    );
    assert.deepEqual(after.statements, modelOf(changed).statements);
  });

  it('is formatted like a system', () => {
    const { text, statements } = buildModel('part  p "P"{include   "a b.sectree" layer a cost 1}');
    assert.equal(
      format(text, statements),
      'part p "P" {\n  include "a b.sectree"\n  layer a cost 1\n}\n',
    );
  });

  for (const name of ['part', 'include']) {
    it(`leaves '${name}' a legal name`, () => {
      const text = `system N "S" {
        estimate N "E" 2
        layer N "L" cost N prize N2
        layer inner in N cost N
        estimate N2 3
        route way from N to inner cost N
        attacker N budget 5 wants N and inner
        control N price 1 { on N adds N }
        require safe N for N
        defend with N
      }`;
      const model = buildModel(text.replace(/\bN\b/g, name));
      assert.deepEqual(model.mistakes, []);
      assert.equal(model.systems[0].layers[0].name, name);
    });
  }
});
