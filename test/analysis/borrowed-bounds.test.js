import assert from 'node:assert/strict';
import { analyze } from '../../server/analysis/analyze';
import { borrowBounds } from '../../server/analysis/answers/borrowed-bounds';
import { AnalysisContext } from '../../server/analysis/context';
import { toProblem } from '../../server/analysis/problem';
import { questionsOn } from '../../server/analysis/questions';
import { buildModel } from '../../server/model/model';
import { assertWithin } from '../solver/instances.js';
import { attacksOf } from '../support/brute-force.js';
import { models } from '../support/models.js';
import { forAll } from '../support/property.js';

const APPROACH = { method: { name: 'auto' }, shares: [] };
const TOPICS = ['attack', 'bestCase', 'bestEdge', 'bestCaseEdge'];

describe('an answer that is borrowed from those of other attackers', () => {
  it('is a real attack, and holds the true values in its bounds', () => {
    let borrowed = 0;
    forAll(models, (text) => {
      const problem = toProblem(buildModel(text).systems[0]);
      const questions = questionsOn(problem, TOPICS);
      const [truth] = analyze({
        ...APPROACH,
        systems: [{ problem, questions }],
        milliseconds: Infinity,
      });
      for (const [index, exact] of truth.attackers.entries()) {
        const own = {};
        const findings = { ...truth, attackers: truth.attackers.with(index, own) };
        const context = new AnalysisContext(problem, findings, APPROACH, () => undefined);
        if (
          !questionsOn(problem, TOPICS, index).every((question) => borrowBounds(context, question))
        )
          continue;
        borrowed++;
        for (const topic of TOPICS) {
          if (exact[topic]) assertWithin(own[topic], exact[topic].lower);
          else assert.equal(own[topic], exact[topic]);
        }
        const threat = context.threat(index);
        const { layers, cost, lower } = own.attack;
        const mask = layers.reduce((taken, layer) => taken | (1 << layer), 0);
        const real = attacksOf(threat).find((attack) => attack.mask === mask);
        assert.ok(real.prize === lower && real.cost <= cost && cost <= threat.budget);
      }
    });
    assert.ok(borrowed > 0);
  });
});
