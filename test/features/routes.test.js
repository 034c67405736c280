// Every editor feature on a system with routes.
import assert from 'node:assert/strict';
import { codeActions } from '../../server/features/code-actions';
import { codeLenses } from '../../server/features/code-lenses';
import { diagnostics } from '../../server/features/diagnostics';
import { hover } from '../../server/features/hover';
import { HINT_KINDS, inlayHints } from '../../server/features/inlay-hints';
import { definitions, references } from '../../server/features/names/navigation';
import { rename } from '../../server/features/names/rename';
import { attackTrail } from '../../server/features/computed-attack';
import { outline } from '../../server/features/symbols';
import { applyTextEdits, check, dedent } from '../support/annotated.js';
import { WHOLE } from '../support/client.js';
import { solved, URI } from '../support/solved.js';

const HINTED = `
  system s {
    budget 8«takes 101 (100%) for 6»
    layer desk cost 3 prize 1 fixed {«breached from outside»
      route share to db cost 3«used · best edge: sealed → 100»
    }
    layer vendor cost 4 fixed
    layer db in vendor cost 4 prize 100«breached through share»
    route back from db to desk cost 1
  }`;
const TEXT = dedent(HINTED).replace(/«[^»]*»/g, '');
const positionOf = (snapshot, word) =>
  snapshot.document.positionAt(snapshot.model.text.indexOf(word) + 1);
const actionsAt = (snapshot, word) => {
  const start = positionOf(snapshot, word);
  return codeActions(snapshot, { start, end: start });
};

describe('routes in the editor', () => {
  const snapshot = solved(TEXT);

  it('have hints that say by which edge a layer is breached', () => {
    const enabled = Object.fromEntries(HINT_KINDS.map((kind) => [kind, true]));
    check(HINTED, (own) =>
      inlayHints(own, WHOLE, enabled, 'markdown').map(({ position, label }) => ({
        position,
        note: label.slice(3),
      })),
    );
  });

  it('have hovers that say how the attacker goes round a seal', () => {
    const hoverOn = (word) =>
      hover(snapshot, positionOf(snapshot, word), 'plaintext').contents.value.replaceAll(
        '\n\n',
        '\n',
      );
    assert.equal(
      hoverOn('share'),
      dedent(`
        route share
        From desk into db, for 3.
        Within reach of attacker. Used by attacker.
        Sealing it would leave attacker 100 (now 101). 'attacker' then goes round it by vendor → db.`),
    );
    assert.match(
      hoverOn('db in'),
      /Cheapest route: outside → desk \(3\) → db \(3 by share\), which costs 6\.\nRoutes into it: share\./,
    );
  });

  it('are highlighted, named by the lens, outlined and sealed', () => {
    const trail = attackTrail(snapshot, snapshot.wording(snapshot.model.systems[0]), 0);
    assert.deepEqual(
      trail.map(({ range }) => range.start.line),
      [2, 3, 6],
    );
    assert.equal(codeLenses(snapshot, false)[1].command.title, 'Best edge to seal: share → 100');
    const { name, detail } = outline(snapshot)[0].children.at(-1);
    assert.deepEqual([name, detail], ['back', 'from db · to desk · cost 1']);
    const seal = actionsAt(snapshot, 'share').find(
      ({ title }) => title === "Seal the route 'share'",
    );
    assert.match(
      applyTextEdits(snapshot, seal.edit.changes[URI]),
      /share to db cost infinity \/\* was 3/,
    );
  });

  it('lead to their ends, which are renamed with them', () => {
    check('system s { layer ⟦a⟧ cost 1 layer b route r from $0a to b cost 1 }', definitions);
    check(
      'system s { layer a cost 1 layer $0b route r from a to ⟦b⟧ cost 1 attacker x budget 1 inside a and ⟦b⟧ }',
      (own, cursor) => references(own, cursor, false),
    );
    const renamed = (word, name) => rename(snapshot, positionOf(snapshot, word), name).changes[URI];
    assert.equal(renamed('db in', 'vault').length, 3);
    assert.throws(() => renamed('db in', 'share'), /Another route is already named/);
    assert.throws(() => renamed('db in', 'outside'), /stands for the outside/);
  });

  it('are all raised where several make a layer trivial', () => {
    const own = solved(
      'system s { budget 20 layer a cost 1 route r from outside to a cost 2 route far from outside to a cost 9 }',
    );
    const raise = actionsAt(own, ' a cost').find(({ title }) => title.startsWith('Raise'));
    assert.match(raise.diagnostics[0].message, /A cost of 6 and 6 for 'r' would clear this/);
    assert.match(
      applyTextEdits(own, raise.edit.changes[URI]),
      /a cost 6 route r from outside to a cost 6 .* cost 9/,
    );
  });

  it('name the cost that the fix writes, where a bought control adds to it', () => {
    const own = solved('system s { budget 10 layer d cost 0 { control j adds 1 bought } }');
    const raise = actionsAt(own, ' d cost').find(({ title }) => title.startsWith('Raise'));
    assert.equal(raise.title, 'Raise the cost to 2 (changes an estimate, buys nothing)');
    assert.match(raise.diagnostics[0].message, /A cost of 2 would clear this/);
  });

  it('do not take the `fixed` or `via` of the layer that they enter, and a warning says so', () => {
    check(
      'system s { layer a cost 1 fixed layer v prize 9 ⟦fixed⟧ ⟦via "Door"⟧ route r from a to v cost 1 fixed }',
      (own) =>
        diagnostics(own, { links: new Map() })
          .filter(({ code }) => code === 'idle-property')
          .map(({ range }) => ({ range })),
    );
  });

  it('leave a hint on a layer that nothing leads to, unless an insider gets there', () => {
    const island = 'layer ⟦a⟧ layer ⟦b⟧ route r from a to b cost 1 route q from b to a cost 1';
    const stranded = (own) =>
      diagnostics(own, { links: new Map() })
        .filter(({ code }) => code === 'unreachable-layer')
        .map(({ range }) => ({ range }));
    check(`system s { budget 1 layer c cost infinity ${island} }`, stranded);
    check(`system s { attacker x budget 1 inside a ${island.replace(/[⟦⟧]/g, '')} }`, stranded);
  });
});
