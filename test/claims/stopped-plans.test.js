import assert from 'node:assert/strict';
import { questionsOn } from '../../server/analysis/questions';
import { buildModel } from '../../server/model/model';
import { EXPIRED, NO_LIMIT } from '../../server/solver/answer';
import { countdown } from '../solver/instances.js';
import { forAll } from '../support/property.js';
import { inquestOn, networks } from './networks.js';
import { largestSingleLoss } from '../../server/analysis/losses/objective';

function assertNoneAboveToday(system, findings) {
  findings.plans.forEach((plan, index) => {
    assert.ok(plan.lower <= plan.upper);
    assert.ok(plan.upper <= largestSingleLoss(findings, system.defenses[index].attackers).upper);
    plan.outcome?.attacks.forEach(({ upper }, attacker) =>
      assert.ok(upper <= findings.attackers[attacker].attack.upper),
    );
  });
  for (const { loss } of findings.frontier?.steps ?? [])
    assert.ok(loss <= largestSingleLoss(findings, system.attackers.keys()).upper);
}

describe("a plan whose search is stopped at any step never leaves more than today's loss", () => {
  for (const [when, firstClock] of Object.entries({ before: NO_LIMIT, after: EXPIRED })) {
    it(`where that loss is proven ${when} it`, () => {
      forAll(
        networks,
        (text) => {
          const [system] = buildModel(text).systems;
          for (let checks = 0, isDone = false; !isDone; checks++) {
            const check = () => assertNoneAboveToday(system, findings);
            const { problem, findings, ask } = inquestOn(system, check);
            const attacks = questionsOn(problem, ['attack']);
            for (const question of attacks) ask(question, firstClock);
            isDone = true;
            for (const question of questionsOn(problem, ['plan', 'cheapest', 'frontier'])) {
              const clock = countdown(checks);
              ask(question, clock);
              check();
              isDone &&= !clock.expired();
            }
            for (const question of attacks) ask(question, NO_LIMIT);
            check();
          }
        },
        12,
      );
    });
  }
});
