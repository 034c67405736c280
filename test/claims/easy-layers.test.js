import assert from 'node:assert/strict';
import { DiagnosticSeverity } from 'vscode-languageserver';
import { codeActions } from '../../server/features/code-actions';
import { diagnostics } from '../../server/features/diagnostics';
import { locateInText } from '../../server/render/diagnostics';
import { exportAs } from '../../server/render/export';
import { outlineOf } from '../../server/render/report/outline';
import { diagnosticsOn } from '../../server/wording/model-diagnostics';
import { applyTextEdits } from '../support/annotated.js';
import { solved, URI } from '../support/solved.js';

const isTrivial = ({ code }) => code === 'trivially-breachable';
const smallLayers = (count) =>
  Array.from({ length: count }, (_, n) => `layer n${n} cost 1 prize 1k`).join(' ');

describe('layers that are too easy to reach', () => {
  const behindRoute = (others) =>
    solved(
      `system s { budget 100 ${smallLayers(others)}
      layer laptop cost 1 prize 1 layer crown prize 9M route r from laptop to crown cost 1 }`,
      { topics: ['attack'] },
    );

  it('are ranked in the report by what lies behind them, routes included', () => {
    const sectionWith = (others) => {
      const { model, findings } = behindRoute(others);
      return exportAs('html', model, findings)
        .match(/too easy to reach[^]*?<\/table>/)[0]
        .replace(/(<[^>]*>)+/g, '|');
    };
    assert.match(
      sectionWith(6),
      /Not listed: 2 layers with no more at stake[^]*help\|\s\|laptop \|and crown\|9,000,001/,
    );
    assert.doesNotMatch(sectionWith(5), /Not listed/);
  });

  it('keep their warning among a hundred others if a route leads on to much', () => {
    const { model, findings } = behindRoute(110);
    assert.ok(
      diagnosticsOn(model, findings).some(({ message }) => message.includes("reaches 'laptop'")),
    );
  });

  it('are not folded in the outline where one alone is left', () => {
    const nested = Array.from(
      { length: 6 },
      (_, n) => `layer a${n} cost 1 prize 9 { layer b${n} cost 1 }`,
    );
    const [system] = solved(`system s { ${nested.join(' ')} }`).model.systems;
    const { rows } = outlineOf(system, 11, () => false);
    assert.ok(rows.length <= 11);
    assert.deepEqual(
      rows.flatMap(({ folded }) => folded ?? []),
      [2],
    );
  });

  it('get a hint in the editor if they are inner ones with under 1% of the prize', () => {
    const snapshot = solved(`system s { budget 100
      layer lan cost 1 { layer printers cost 1 prize 9 layer files cost 1 prize 10 layer desk cost 1 }
      layer kiosk cost 1 prize 1 layer vault prize 980 route r from desk to vault cost 50 }`);
    const { model, findings } = snapshot;
    const shown = diagnostics(snapshot, { links: new Map() }).filter(isTrivial);
    const namesWith = (severity) =>
      shown
        .filter((own) => own.severity === severity)
        .map(({ message }) => message.match(/reaches '(\w+)'/)[1]);
    assert.deepEqual(namesWith(DiagnosticSeverity.Hint), ['printers']);
    assert.deepEqual(namesWith(DiagnosticSeverity.Warning), ['lan', 'files', 'desk', 'kiosk']);
    const checked = locateInText('model', model.text, diagnosticsOn(model, findings)).filter(
      isTrivial,
    );
    assert.deepEqual(
      checked.map(({ severity }) => severity),
      Array(5).fill('warning'),
    );
  });

  for (const newline of ['\n', '\r\n']) {
    it(`are fixed first by a control, which changes no loss until it is bought (${JSON.stringify(newline)})`, () => {
      const lines = [
        'system s {',
        '  budget 50',
        '  layer pc cost 3..5 prize 9 fixed { control guard-pc adds 1 price 2 } // measured',
        '}',
      ];
      const snapshot = solved(lines.join(newline));
      const start = { line: 2, character: 9 };
      const fixes = codeActions(snapshot, { start, end: start }).filter((action) =>
        action.diagnostics?.some(isTrivial),
      );
      assert.deepEqual(
        fixes.map(({ title }) => title),
        [
          'Add a control to buy, which adds 10',
          'Accept this risk, with a reason',
          'Raise the cost to 13..15 (changes an estimate, buys nothing)',
        ],
      );
      const text = applyTextEdits(snapshot, fixes[0].edit.changes[URI]);
      const control =
        '  control guard-pc-2 price 1 /* Put its real price here */ { on pc adds 10 }';
      assert.equal(text, lines.toSpliced(3, 0, control).join(newline));
      const [after] = solved(text).findings.values();
      assert.equal(after.attackers[0].attack.lower, 9);
    });
  }
});
