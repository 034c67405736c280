import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { analyze } from '../../server/analysis/analyze';
import { toProblem } from '../../server/analysis/problem';
import { questionsOn, TOPICS } from '../../server/analysis/questions';
import { codeActions } from '../../server/features/code-actions';
import { completion } from '../../server/features/completion';
import { foldingRanges } from '../../server/features/folding';
import { formatting } from '../../server/features/formatting';
import { hover } from '../../server/features/hover';
import { includeLinks, pathCompletion } from '../../server/features/include-paths';
import { definitions, highlights, references } from '../../server/features/names/navigation';
import { prepareRename, rename } from '../../server/features/names/rename';
import { attackTrail } from '../../server/features/computed-attack';
import { semanticTokens } from '../../server/features/names/semantic-tokens';
import { Snapshot } from '../../server/features/snapshot';
import { outline } from '../../server/features/symbols';
import { listFolder } from '../../server/lsp/workspace/folders';
import { Scenario } from '../../server/lsp/panel/scenario';
import { versionedEdits } from '../../server/lsp/panel/versioned-edits';
import { buildModel } from '../../server/model/model';
import { GENERATED_MARK } from '../../server/model/source-files';

const uriOf = (name) => `file:///models/${name}.sectree`;
const nameOf = (uri) => path.posix.basename(uri, '.sectree');
const documentOf = (texts, name) => TextDocument.create(uriOf(name), 'sectree', 1, texts[name]);

/** The solved model of `main`, with one of its files on show. */
function show(texts, name = 'main') {
  const reader = {
    read(includer, written) {
      const id = new URL(written, includer).href;
      const text = texts[nameOf(id)];
      return text === undefined ? { error: 'There is no such file.' } : { id, text };
    },
  };
  const model = buildModel(texts.main, { id: uriOf('main'), reader });
  const valid = model.systems.filter((system) => system.valid);
  const systems = valid
    .map(toProblem)
    .map((problem) => ({ problem, questions: questionsOn(problem, TOPICS) }));
  const found = analyze({
    systems,
    method: { name: 'auto' },
    shares: [50],
    milliseconds: Infinity,
  });
  const findings = new Map(valid.map((system, index) => [system, found[index]]));
  return new Snapshot(documentOf(texts, name), model, findings, 'done');
}

/** The file on show, and the position where these words start in it. */
function at(texts, name, words) {
  assert.ok(texts[name].includes(words));
  return [show(texts, name), documentOf(texts, name).positionAt(texts[name].indexOf(words))];
}

function applied(texts, { changes }) {
  const edited = Object.entries(changes).map(([uri, edits]) => [
    nameOf(uri),
    TextDocument.applyEdits(documentOf(texts, nameOf(uri)), edits),
  ]);
  return { ...texts, ...Object.fromEntries(edited) };
}

function actionsAt(texts, name, words, snippets) {
  const [snapshot, position] = at(texts, name, words);
  return codeActions(snapshot, { start: position, end: position }, snippets);
}

const places = (locations) =>
  locations.map(({ uri, range }) => `${nameOf(uri)}:${range.start.line}`);
const lossIn = (texts) => [...show(texts).findings.values()][0].attackers[0].attack.lower;

const TEXTS = {
  main: `system maker {
  budget 10
  estimate easy 2
  include "plant.sectree"
  layer office cost 1 prize 5
  route tunnel from office to line cost 30
  defend edges 1
}
`,
  plant: `// The plant.
// Its engineer keeps this file.
part plant {
  estimate easy
  layer gate cost easy {
    layer line cost 3 prize 100
  }
}
`,
};
const GENERATED = { ...TEXTS, plant: `${GENERATED_MARK}\n${TEXTS.plant}` };

describe('names in several files', () => {
  it('finds definitions and references in the other file, and highlights in this one', () => {
    assert.deepEqual(places(definitions(...at(TEXTS, 'main', 'line'))), ['plant:5']);
    assert.deepEqual(places(references(...at(TEXTS, 'plant', 'line'), true)), [
      'main:5',
      'plant:5',
    ]);
    const lines = highlights(...at(TEXTS, 'plant', 'easy')).map(({ range }) => range.start.line);
    assert.deepEqual(lines, [3, 4]);
  });

  it("completes the other file's names in a part", () => {
    const texts = { ...TEXTS, plant: 'part plant {\n  layer line cost 1\n  route r from o\n}' };
    const [snapshot] = at(texts, 'plant', 'from');
    const support = { snippets: false, documentation: 'plaintext' };
    const { items } = completion(snapshot, { line: 2, character: 16 }, support);
    assert.deepEqual(items.find(({ label }) => label === 'office').textEdit.range, {
      start: { line: 2, character: 15 },
      end: { line: 2, character: 16 },
    });
  });

  it('explains an estimate without a value by the one that gives it a value', () => {
    const explanation = (name) => hover(...at(TEXTS, name, 'easy'), 'plaintext').contents.value;
    assert.match(explanation('main'), /estimate easy/);
    assert.equal(explanation('plant'), explanation('main'));
  });

  it('answers a hover at every place of a file that holds more than its part', () => {
    const texts = { ...TEXTS, plant: `${TEXTS.plant}system own { layer x cost 1 budget 1 }` };
    const snapshot = show(texts, 'plant');
    for (let offset = 0; offset <= texts.plant.length; offset++)
      assert.doesNotThrow(() => hover(snapshot, snapshot.document.positionAt(offset), 'markdown'));
  });

  for (const [file, old] of [
    ['main', 'line'],
    ['plant', 'line'],
    ['main', 'easy'],
    ['plant', 'easy'],
  ]) {
    it(`renames '${old}' in both files, from ${file}`, () => {
      assert.deepEqual(applied(TEXTS, rename(...at(TEXTS, file, old), 'new')), {
        main: TEXTS.main.replaceAll(old, 'new'),
        plant: TEXTS.plant.replaceAll(old, 'new'),
      });
    });
  }

  it('renames in each system that shares the name through a part, and in no other', () => {
    const second =
      'system b { estimate easy 1 include "plant.sectree" require safe line budget 1 }\n';
    const third = 'system c { budget 1 layer line cost 1 }';
    const texts = { ...TEXTS, main: TEXTS.main + second + third };
    const { main } = applied(texts, rename(...at(texts, 'main', 'line'), 'new'));
    assert.equal(main, (TEXTS.main + second).replaceAll('line', 'new') + third);
  });

  it('refuses a name that the other file has taken', () => {
    assert.throws(() => rename(...at(TEXTS, 'main', 'office'), 'gate'), /already named 'gate'/);
  });

  it('refuses to rename what stands in a generated part, and nothing else', () => {
    const reason = /'plant.sectree', which is generated/;
    assert.throws(() => prepareRename(...at(GENERATED, 'main', 'line')), reason);
    assert.throws(() => rename(...at(GENERATED, 'main', 'easy'), 'new'), reason);
    const { changes } = rename(...at(GENERATED, 'main', 'office'), 'new');
    assert.deepEqual(Object.keys(changes), [uriOf('main')]);
  });
});

describe('the file on show', () => {
  it('is all that the outline and the folding speak of', () => {
    assert.deepEqual(
      outline(show(TEXTS)).map(({ name }) => name),
      ['maker'],
    );
    const [part, ...others] = outline(show(TEXTS, 'plant'));
    assert.deepEqual([part.name, part.range.start.line, others], ['plant', 2, []]);
    const folds = (name) =>
      foldingRanges(show(TEXTS, name)).map((own) => `${own.startLine}-${own.endLine}`);
    assert.deepEqual(folds('main'), ['0-6']);
    assert.deepEqual(folds('plant'), ['2-6', '4-5', '0-1']);
  });

  it('has the same semantic tokens whether or not a system includes it', () => {
    const { data } = semanticTokens(show(TEXTS, 'plant'));
    assert.deepEqual(data.slice(0, 3), [3, 11, 4]);
    assert.equal(data.length, 4 * 5);
    assert.deepEqual(semanticTokens(show({ main: TEXTS.plant })).data, data);
  });

  it('is formatted alone, unless it is generated', () => {
    const texts = { ...TEXTS, plant: TEXTS.plant.replace('  estimate', 'estimate') };
    assert.deepEqual(formatting(show(texts)), []);
    const changes = { [uriOf('plant')]: formatting(show(texts, 'plant')) };
    assert.deepEqual(applied(texts, { changes }), TEXTS);
    assert.deepEqual(
      formatting(show({ ...texts, plant: `${GENERATED_MARK}\n${texts.plant}` }, 'plant')),
      [],
    );
  });

  it('does not hide the steps of an attack in other files', () => {
    const snapshot = show(TEXTS);
    const trail = attackTrail(snapshot, snapshot.wording(snapshot.model.systems[0]), 0);
    assert.deepEqual(places(trail).sort(), ['main:4', 'plant:4', 'plant:5']);
  });
});

describe('the path after include', () => {
  const FOLDERS = {
    '': ['main.sectree', 'plant.sectree', 'notes.txt', '.git/', 'far sites/'],
    'far sites/': ['ulm.sectree'],
  };
  const list = (_, folder) =>
    FOLDERS[folder].map((name) => ({ name: name.replace('/', ''), isFolder: name.endsWith('/') }));
  const completed = (line) => {
    const texts = { main: `system s {\n${line.replace('|', '')}\n}` };
    const position = { line: 1, character: line.indexOf('|') };
    return pathCompletion(show(texts), position, list)?.items.map(
      ({ textEdit }) =>
        applied(texts, { changes: { [uriOf('main')]: [textEdit] } }).main.split('\n')[1],
    );
  };

  it('completes to the other models and the folders', () => {
    assert.deepEqual(completed('include "|"'), ['include "plant.sectree"', 'include "far sites/"']);
    assert.deepEqual(completed('include "far sites/u|x.sectree"'), [
      'include "far sites/ulm.sectree"',
    ]);
    assert.deepEqual(completed('include "far sites/|'), ['include "far sites/ulm.sectree']);
    assert.deepEqual(completed('include "/|"'), []);
  });

  it('completes nowhere else', () => {
    for (const line of ['layer a "|"', 'include "a.sectree" |', '// include "|"'])
      assert.equal(completed(line), undefined);
  });

  it('is a link if the file is there', () => {
    const snapshot = show({
      ...TEXTS,
      main: TEXTS.main.replace('budget 10', 'include "gone.sectree"'),
    });
    const links = includeLinks(snapshot).map(({ range, target }) => [
      snapshot.document.getText(range),
      target,
    ]);
    assert.deepEqual(links, [['plant.sectree', uriOf('plant')]]);
  });

  it('lists a folder on disk, and nothing where there is none', () => {
    const folder = mkdtempSync(path.join(tmpdir(), 'sectree paths '));
    try {
      mkdirSync(path.join(folder, 'far sites'));
      writeFileSync(path.join(folder, 'far sites', 'ulm.sectree'), '');
      const uri = pathToFileURL(path.join(folder, 'main.sectree')).href;
      assert.deepEqual(listFolder(uri, ''), [{ name: 'far sites', isFolder: true }]);
      assert.deepEqual(listFolder(uri, 'far sites/'), [{ name: 'ulm.sectree', isFolder: false }]);
      assert.deepEqual(listFolder(uri, 'gone/'), []);
      assert.deepEqual(listFolder('untitled:model', ''), []);
    } finally {
      rmSync(folder, { recursive: true });
    }
  });
});

describe('edits to several files', () => {
  const planIn = (texts) =>
    actionsAt(texts, 'main', 'defend').find(({ title }) => title === 'Apply this plan').edit;

  it('applies a plan to both files in one edit', () => {
    const after = applied(TEXTS, planIn(TEXTS));
    assert.match(after.main, /defend edges 0/);
    assert.match(after.plant, /cost infinity/);
    assert.deepEqual([lossIn(TEXTS), lossIn(after)], [105, 5]);
  });

  it("seals a generated edge by a bought control in the system's file", () => {
    const after = applied(GENERATED, planIn(GENERATED));
    assert.equal(after.plant, GENERATED.plant);
    assert.match(after.main, /^ {2}control seal-(\w+) bought \{ on \1 adds infinity \}\n\}/m);
    assert.equal(lossIn(after), 5);
  });

  for (const snippets of [false, true]) {
    it(`offers no edit to a generated part, ${snippets ? 'with' : 'without'} snippets`, () => {
      const editedFrom = (texts) =>
        ['gate', 'line', 'cost 3'].flatMap((words) =>
          actionsAt(texts, 'plant', words, snippets).flatMap(({ edit }) =>
            Object.keys(edit?.changes ?? {}),
          ),
        );
      assert.ok(editedFrom(TEXTS).includes(uriOf('plant')));
      assert.deepEqual([...new Set(editedFrom(GENERATED))], [uriOf('main')]);
    });
  }

  it('extracts an estimate into the part that uses it', () => {
    const { edit } = actionsAt(TEXTS, 'plant', 'cost 3').find(({ title }) =>
      title.startsWith('Extract'),
    );
    const after = applied(TEXTS, edit);
    assert.equal(after.main, TEXTS.main);
    assert.match(after.plant, /part plant \{\n {2}estimate line-cost 3\n/);
    assert.equal(lossIn(after), 105);
  });

  for (const [kind, texts] of Object.entries({ written: TEXTS, generated: GENERATED })) {
    it(`applies the what-if that it showed, to a ${kind} part`, () => {
      const snapshot = show(texts);
      const whatIf = { seals: ['gate', 'line', 'office'], controls: [] };
      const scenario = new Scenario(snapshot.model, { uri: uriOf('main'), whatIf });
      const { edits, elsewhere } = versionedEdits(snapshot, scenario.edits);
      const after = applied(texts, { changes: { [uriOf('main')]: edits, ...elsewhere } });
      const costs = ({ edges }) => edges.map(({ cost }) => cost);
      const supposed = scenario.suppose().system;
      assert.deepEqual(costs(supposed), [Infinity, Infinity, Infinity, 30]);
      assert.deepEqual(supposed.controls, []);
      assert.deepEqual(costs(show(after).model.systems[0]), costs(supposed));
      assert.equal(after.plant === texts.plant, kind === 'generated');
    });
  }

  it('shows a what-if that buys a generated control, and refuses to apply it', () => {
    const plant = GENERATED.plant.replace(
      'prize 100',
      'prize 100 { control lock adds 20 price 1 }',
    );
    const snapshot = show({ ...GENERATED, plant });
    const whatIf = { seals: [], controls: ['lock'] };
    const scenario = new Scenario(snapshot.model, { uri: uriOf('main'), whatIf });
    assert.equal(scenario.suppose().system.controls[0].bought, true);
    assert.throws(() => versionedEdits(snapshot, scenario.edits), /which is generated/);
  });
});
