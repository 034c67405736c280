import assert from 'node:assert/strict';
import { exportAs } from '../../server/render/export';
import { solved } from '../support/solved.js';

describe('the plan that every export shows', () => {
  const CASES = [
    { defenses: ['requirements', 'spend 5'], shown: 1 },
    { defenses: ['spend 2', 'spend 5'], shown: 0 },
    { defenses: ['edges 1', 'requirements'], shown: 1 },
    { defenses: ['spend 5 for clerk', 'spend 5'], shown: 1 },
    { defenses: ['requirements', 'spend 5 for clerk'], shown: 1 },
    { defenses: ['spend 5', 'spend 5 for clerk'], attacker: 'clerk', shown: 1 },
  ];
  for (const { defenses, attacker, shown } of CASES) {
    it(`is '${defenses[shown]}' of ${defenses.join(', ')}`, () => {
      const { model, findings } = solved(`system s { attacker crew budget 10 attacker clerk budget 4
        layer mail cost 4 prize 50 { control filter adds 9 price 2 }
        layer books cost 5 prize 90 { control approvals adds 9 price 5 }
        require safe mail ${defenses.map((own) => `defend ${own}`).join(' ')} }`);
      const exported = (format, plan) => exportAs(format, model, findings, { attacker, plan });
      for (const format of ['html', 'svg', 'dot', 'mermaid']) {
        assert.equal(exported(format), exported(format, shown));
        assert.notEqual(exported(format), exported(format, 1 - shown));
      }
    });
  }
});
