import assert from 'node:assert/strict';
import { answer } from '../../server/analysis/dispatch';
import { analyze } from '../../server/analysis/analyze';
import { withOutcome } from '../../server/analysis/answers/plan-outcome';
import { PlanProblem } from '../../server/analysis/answers/plan-problem';
import { searchForPlan } from '../../server/analysis/answers/plans';
import { chancesUnder } from '../../server/analysis/losses/chances';
import { noFindings } from '../../server/analysis/findings';
import { AnalysisContext } from '../../server/analysis/context';
import { toProblem } from '../../server/analysis/problem';
import { questionsOn } from '../../server/analysis/questions';
import { buildModel } from '../../server/model/model';
import { EXPIRED, NO_LIMIT } from '../../server/solver/answer';
import { outcomeOf } from '../../server/wording/plan-outcomes';
import { countdown } from '../solver/instances.js';
import { read } from '../support/paths.js';
import { wordingOf } from '../support/solved.js';

describe('a search for the cheapest plan that is cut short', () => {
  it('leaves nothing unproven once it has had another turn', () => {
    const problem = toProblem(
      buildModel(read('test/support/company-as-a-tree.sectree')).systems[0],
    );
    const inquestOn = (findings) =>
      new AnalysisContext(
        problem,
        findings,
        { method: { name: 'auto' }, shares: [] },
        () => undefined,
      );
    const planned = noFindings(problem);
    for (const question of questionsOn(problem, ['attack', 'plan']))
      answer(inquestOn(planned), question, NO_LIMIT);

    let cutOutcomes = 0;
    for (const question of questionsOn(problem, ['cheapest'])) {
      for (let checks = 1, isDone = false; !isDone; checks *= 2) {
        const findings = structuredClone(planned);
        const clock = countdown(checks);
        answer(inquestOn(findings), question, clock);
        isDone = !clock.expired();
        cutOutcomes += Number(findings.plans[question.index].outcome.wasCut);
        answer(inquestOn(findings), question, NO_LIMIT);
        const { isCheapest, outcome } = findings.plans[question.index];
        assert.ok(isCheapest && outcome.attacks.every(({ lower, upper }) => lower === upper));
      }
    }
    assert.ok(cutOutcomes > 0);
  });
});

describe('`defend requirements`', () => {
  it('claims nothing about buying everything where time ran out before that was known', () => {
    const wording = wordingOf(read('examples/company.sectree'), { milliseconds: 0 });
    const index = wording.system.defenses.findIndex(({ kind }) => kind === 'requirements');
    const { feasibility, controls, outcome } = wording.findings.plans[index];
    const failing = [...wording.findings.verdicts.keys()].filter(
      (own) => wording.findings.verdicts[own].status === 'failed',
    );
    assert.deepEqual([feasibility, controls, outcomeOf(wording, index)], ['unknown', [], []]);
    assert.ok(failing.length > 0 && failing.every((own) => outcome.unmet.includes(own)));
  });
});

describe('a job that defers its slow questions', () => {
  it('waits once, with all that comes before the ranking reported', () => {
    const problem = toProblem(buildModel(read('examples/office.sectree')).systems[0]);
    const systems = [
      { problem, questions: questionsOn(problem, ['ranking', 'bestEdge', 'curve']) },
    ];
    const job = { systems, method: { name: 'auto' }, shares: [], milliseconds: Infinity };
    const knownAtWaits = [];
    let known;
    const [{ attackers }] = analyze(
      { ...job, deferMilliseconds: 1e6 },
      {
        isCancelled: () => false,
        onFindings: ([{ settled }]) => (known = [...settled]),
        sleep: () => knownAtWaits.push(known),
      },
    );
    assert.deepEqual(knownAtWaits, [['attack 0', 'bestEdge 0', 'curve 0']]);
    assert.ok(attackers[0].ranking);
  });
});

describe('the least budget for a share, with no time to search', () => {
  it("lies on the right side of the attacker's own", () => {
    const problem = toProblem(buildModel(read('examples/company.sectree')).systems[0]);
    const findings = noFindings(problem);
    const context = new AnalysisContext(
      problem,
      findings,
      { method: { name: 'auto' }, shares: [25, 65] },
      () => {},
    );
    answer(context, { topic: 'attack', index: 1 }, NO_LIMIT);
    answer(context, { topic: 'milestones', index: 1 }, countdown(0));
    const [less, more] = findings.attackers[1].milestones.shares;
    assert.deepEqual([less.budget.upper, more.budget.lower], [45, 46]);
  });
});

describe('a plan by the yearly loss that is cut short', () => {
  it('keeps what its search found for each attacker, and claims no exact chances from that', () => {
    const [system] = buildModel(read('examples/maker.sectree')).systems;
    const problem = toProblem(system);
    const outcomeAfter = (clock) => {
      const findings = noFindings(problem);
      const options = { method: { name: 'auto' }, shares: [] };
      const context = new AnalysisContext(problem, findings, options, () => undefined);
      const planProblem = new PlanProblem(context, problem.defenses[1]);
      const plan = searchForPlan(context, planProblem, NO_LIMIT, {});
      findings.plans[1] = withOutcome(context, planProblem, plan, clock);
      const losses = findings.plans[1].outcome.yearly.map(({ numerators }) => numerators);
      return { losses, chances: chancesUnder({ system, findings }, 1) };
    };
    const [whole, cut] = [NO_LIMIT, EXPIRED].map(outcomeAfter);
    assert.deepEqual(cut.losses, whole.losses);
    assert.deepEqual([whole.chances.isExact, cut.chances.isExact], [true, false]);
  });
});
