// Runs inside the extension host, against the `vscode` API. It never activates the extension
// itself, so it also shows that opening a model does.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const Mocha = require('mocha');
const vscode = require('vscode');

const { commands, languages, window, workspace, Position, Range } = vscode;

const OFFICE = `system office {
  budget 10
  layer network cost 3 prize 1 fixed {
    layer files cost 4 prize 40
    layer payroll cost 7 prize 90 { control lock adds 1 price 1 }
  }
  require safe payrol
}`;
const MENDED = OFFICE.replace('safe payrol', 'prize <= 99');

function define(suite, eventually) {
  const it = (title, test) => suite.addTest(new Mocha.Test(title, test));
  // Documents stay open. A closed one's name is given to the next, and VS Code may then fill that
  // from the closed one's backup.
  const open = async (content) => {
    const document = await workspace.openTextDocument({ language: 'sectree', content });
    assert.deepEqual(document.getText().split(/\r?\n/), content.split('\n'));
    await window.showTextDocument(document);
    return document;
  };
  const provide = (feature, ...args) =>
    commands.executeCommand(`vscode.execute${feature}`, ...args);
  const hints = async ({ uri, lineCount }) =>
    (await provide('InlayHintProvider', uri, new Range(0, 0, lineCount, 0)))
      .map(({ label }) => label)
      .join('\n');
  const seeHint = (document, pattern) =>
    eventually(async () => {
      assert.match(await hints(document), pattern);
      return true;
    });
  const diagnostic = ({ uri }, wanted) =>
    eventually(() => languages.getDiagnostics(uri).find(({ code }) => code.value === wanted));

  it('shows hints, lenses and diagnostics in an unsaved model', async () => {
    const document = await open(MENDED);
    await seeHint(document, /takes 91 [^]*best edge: sealed → 41/);
    const titles = (await provide('CodeLensProvider', document.uri)).map(
      ({ command }) => command.title,
    );
    assert.deepEqual(titles, [
      'Compute optimal attack: 91 of 131',
      'Best edge to seal: payroll → 41',
      'Show diagram',
    ]);
    // A hover shows both the diagnostic and our own text, and only one of them is to say each thing.
    const { message, relatedInformation, range } = await diagnostic(document, 'optimal-attack');
    assert.match(message, /takes 91/);
    assert.equal(relatedInformation, undefined);
    const [{ contents }] = await provide('HoverProvider', document.uri, range.start);
    assert.match(contents[0].value, /^The loss next jumps[^]*\| network \|[^]*\| payroll \|/);
  });

  it('registers every command that it contributes', async () => {
    const registered = await commands.getCommands();
    const { contributes } = vscode.extensions.getExtension('sectree.sectree').packageJSON;
    assert.deepEqual(
      contributes.commands.filter(({ command }) => !registered.includes(command)),
      [],
    );
  });

  it('mends a mistake by its quick fix, and links its code to the docs', async () => {
    const document = await open(OFFICE);
    const { range, code } = await diagnostic(document, 'unknown-name');
    const page = await workspace.openTextDocument(code.target.with({ fragment: '' }));
    assert.equal(page.lineAt(Number(code.target.fragment.slice(1)) - 1).text, '### unknown-name');
    const fix = await eventually(
      async () => (await provide('CodeActionProvider', document.uri, range, 'quickfix'))[0],
    );
    assert.ok(await workspace.applyEdit(fix.edit));
    await diagnostic(document, 'requirement-failed');
  });

  it('selects the reason of a risk that is accepted', async () => {
    const document = await open(MENDED.replace('cost 3', 'cost 1'));
    const { range } = await diagnostic(document, 'trivially-breachable');
    const fix = await eventually(async () =>
      (await provide('CodeActionProvider', document.uri, range, 'quickfix')).find(({ title }) =>
        title.startsWith('Accept'),
      ),
    );
    assert.ok(await workspace.applyEdit(fix.edit));
    await eventually(
      () => document.getText(window.activeTextEditor.selection) === 'Why this risk is acceptable',
    );
  });

  it('completes, hovers, renames, outlines and formats', async () => {
    const document = await open(MENDED.replace('  budget', 'budget'));
    const { uri } = document;
    await seeHint(document, /takes 91/);
    const { items } = await provide('CompletionItemProvider', uri, new Position(3, 16));
    assert.ok(items.some(({ label }) => label === 'via'));
    assert.match(
      (await provide('HoverProvider', uri, new Position(4, 12)))[0].contents[0].value,
      /Route: outside → network/,
    );
    assert.equal(
      (await provide('DocumentRenameProvider', uri, new Position(4, 12), 'wages')).get(uri)[0]
        .newText,
      'wages',
    );
    await assert.rejects(
      provide('DocumentRenameProvider', uri, new Position(4, 12), 'files'),
      /already named/,
    );
    assert.equal((await provide('DocumentSymbolProvider', uri))[0].name, 'office');
    await commands.executeCommand('editor.action.formatDocument');
    await eventually(() => document.lineAt(1).text === '  budget 10');
  });

  it('goes to the best edge from the palette', async () => {
    await seeHint(await open(MENDED), /best edge/);
    await commands.executeCommand('sectree.goToBestEdge');
    await eventually(
      () =>
        window.activeTextEditor.document.getText(window.activeTextEditor.selection) === 'payroll',
    );
  });

  it('applies a setting without a restart', async () => {
    const document = await open(MENDED);
    await seeHint(document, /breached/);
    await workspace.getConfiguration('sectree').update('hints.breached', false, true);
    await eventually(async () => !/breached/.test(await hints(document)));
    await workspace.getConfiguration('sectree').update('hints.breached', undefined, true);
    await seeHint(document, /breached/);
  });

  it('starts a new model that solves', async () => {
    await commands.executeCommand('sectree.newModel');
    await seeHint(window.activeTextEditor.document, /takes 91/);
  });

  it('imports a spreadsheet', async () => {
    const { extensionUri } = vscode.extensions.getExtension('sectree.sectree');
    await commands.executeCommand(
      'sectree.import',
      vscode.Uri.joinPath(extensionUri, 'examples/clinic.csv'),
    );
    assert.match(
      window.activeTextEditor.document.getText(),
      /layer Patient-files "Patient files" via "Shared login" cost 6\.5 prize 120000/,
    );
  });

  it('asks for the columns that it cannot find, and opens the import at its first missing estimate', async () => {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'sectree-'));
    const file = path.join(folder, 'stock.csv');
    fs.writeFileSync(file, 'Thing,parent,Aufwand,prize\nvault,,Hard,5\n');
    let isDone = false;
    const importing = commands
      .executeCommand('sectree.import', vscode.Uri.file(file))
      .then(() => (isDone = true));
    await eventually(async () => {
      await commands.executeCommand('workbench.action.acceptSelectedQuickOpenItem');
      return isDone;
    });
    await importing;
    fs.rmSync(folder, { recursive: true });
    const { document, selection } = window.activeTextEditor;
    assert.match(document.getText(), /layer vault cost Hard prize 5/);
    assert.equal(
      document.getText(new Range(selection.active.with({ character: 0 }), selection.active)),
      '  estimate Hard ',
    );
  });
}

exports.run = async () => {
  const { eventually } = await import('../support/eventually.js');
  const mocha = new Mocha({ timeout: 60_000, reporter: Mocha.reporters.Base });
  define(mocha.suite, eventually);
  const lines = [];
  await new Promise((resolve) => {
    mocha
      .run(resolve)
      .on('pass', ({ title }) => lines.push(`pass: ${title}`))
      .on('fail', ({ title }, error) => lines.push(`FAIL: ${title}: ${error.stack}`));
  });
  // A crashed extension host reports success, so the verdict is this file and not the exit code.
  const report = vscode.Uri.joinPath(workspace.workspaceFolders[0].uri, 'report.json');
  await workspace.fs.writeFile(
    report,
    Buffer.from(JSON.stringify({ lines, tests: mocha.suite.tests.length })),
  );
};
