import assert from 'node:assert/strict';
import { applyEdits } from '../../grammar/text';
import { trivialRoutes } from '../../server/analysis/reach/trivial-routes';
import { trivialGroups } from '../../server/analysis/reach/trivial-groups';
import { raiseFix } from '../../server/model/editing/edits';
import { buildModel } from '../../server/model/model';
import { sectree } from '../support/command.js';
import { models } from '../support/models.js';
import { forAll } from '../support/property.js';

const trivialIn = (system) =>
  trivialRoutes(system, Infinity)
    .routes.map(({ layer }) => layer.name)
    .sort();

describe('groups of trivially breachable layers', () => {
  it('hold each once, and their one change clears just those that it claims to', () => {
    let cures = 0;
    forAll(
      models,
      (text) => {
        const [system] = buildModel(text).systems;
        const { groups } = trivialGroups(system);
        const namesIn = ({ outermost, inner }) =>
          [outermost, ...inner].map(({ layer }) => layer.name);
        assert.deepEqual(groups.flatMap(namesIn).sort(), trivialIn(system));
        for (const group of groups.filter(({ cure }) => cure)) {
          const left = trivialIn(
            buildModel(applyEdits(text, raiseFix(system, [group.cure]).edits)).systems[0],
          );
          assert.deepEqual(
            namesIn(group)
              .filter((name) => !left.includes(name))
              .sort(),
            [...group.cure.cleared].map(({ name }) => name).sort(),
          );
          cures += Number(group.inner.length > 0);
        }
      },
      300,
    );
    assert.ok(cures > 0);
  });

  it('are one line in text, and one for each layer in JSON', () => {
    const input =
      'system s { budget 40 layer gate cost 2 { layer a cost 1 prize 5 layer b cost 2 prize 5 layer far cost 90 prize 1 } }';
    for (const command of ['check', 'solve']) {
      const lines = sectree([command, '-'], { input }).stdout.match(/.*trivially-breachable.*/g);
      assert.equal(lines.length, 1);
      assert.match(
        lines[0],
        /reaches 'gate'.*behind it: a and b\..*a cost of 11 on 'gate' would clear all 3/,
      );
    }
    const { diagnostics } = sectree(['check', '-', '--format', 'json'], { input }).json();
    const messages = diagnostics
      .filter(({ code }) => code === 'trivially-breachable')
      .map(({ message }) => message);
    assert.equal(messages.length, 3);
    assert.match(
      messages[1],
      /reaches 'a'.*A cost of 9 would clear this.*a cost of 11 on 'gate' would clear all 3/,
    );
  });
});
