// The import command: choose files, settle each doubt by a pick list, and open the model.
import path from 'node:path';
import * as vscode from 'vscode';
import {
  NEEDED_ROLES,
  UPLOAD_LIMIT,
  type Doubt,
  type Imported,
  type ImportOptions,
  type Refusal,
  type Role,
  type Upload,
} from '../server/lsp/protocol';
import { openUnsaved } from './files';
import { showNotices } from './notices';
import type { Server } from './server';

const { window, workspace } = vscode;

const FILTERS = {
  'Tables and threat models': ['csv', 'tsv', 'txt', 'xlsx', 'json', 'yaml', 'yml', 'otm'],
  'All files': ['*'],
};

/** What to offer where a sheet can be read in more than one way. */
const READINGS = {
  decimal: { point: 'Decimal point: 1,234.5', comma: 'Decimal comma: 1.234,5' },
  encoding: {
    'windows-1252': 'Western',
    'windows-1250': 'Central European',
    'windows-1251': 'Cyrillic',
    'windows-1253': 'Greek',
    'windows-1254': 'Turkish',
    'windows-1255': 'Hebrew',
    'windows-1256': 'Arabic',
    'windows-1257': 'Baltic',
    'windows-874': 'Thai',
    shift_jis: 'Japanese',
    gbk: 'Simplified Chinese',
    big5: 'Traditional Chinese',
    cp949: 'Korean',
  },
};

const MEANINGS: Partial<Record<Role, string>> = {
  name: "each layer's name",
  parent: 'the layer or zone that each lies in',
  cost: 'what it takes to get in, or the kind of link',
  prize: 'the loss, or its rating',
  from: 'where each link starts',
  to: 'where each link ends',
  'both-ways': 'whether a link runs both ways',
  action: 'whether a rule allows or denies',
  enabled: 'whether a row is switched on',
  exposed: 'whether a layer faces the outside',
};

/** The answer that a table has no names, because it lists links. */
const LINKS = Symbol('links');

export async function importModel(
  server: Server,
  given?: vscode.Uri | vscode.Uri[],
): Promise<void> {
  const uris = given
    ? [given].flat()
    : await window.showOpenDialog({ filters: FILTERS, canSelectMany: true, openLabel: 'Import' });
  if (!uris?.length) return;
  const files = [];
  for (const uri of uris) {
    const file = await upload(uri, path.posix.basename(uri.path));
    if ('refusal' in file) return refuse(file.refusal);
    files.push(file);
  }
  const included: Upload[] = [];

  let options: ImportOptions | undefined = {
    name: path.posix.parse(files[0].name).name,
    asksForAmounts: true,
  };
  while (options) {
    const result = await server.ask('sectree/import', { files, included, options });
    if ('refusal' in result && result.include !== undefined) {
      const uri = vscode.Uri.joinPath(uris[0], '..', result.include);
      const file = await upload(uri, result.include);
      if ('refusal' in file) return refuse(`${result.refusal} ${file.refusal}`);
      included.push(file);
    } else if ('refusal' in result) {
      if (!result.doubt) return refuse(result.refusal);
      options = await settle(result.doubt, result.refusal, options);
    } else if (result.possibleEntries && !options.entries) {
      const entries = await pickSome(
        result.possibleEntries,
        'Tick the layers that can be reached from the outside',
        'You can also add these later, as routes from outside.',
      );
      options = { ...options, entries };
    } else return open(result);
  }
}

async function upload(uri: vscode.Uri, name: string): Promise<Upload | Refusal> {
  try {
    if ((await workspace.fs.stat(uri)).size > UPLOAD_LIMIT.bytes)
      return { refusal: `${name}: ${UPLOAD_LIMIT.message}` };
    return { name, base64: Buffer.from(await workspace.fs.readFile(uri)).toString('base64') };
  } catch (error) {
    return { refusal: error instanceof Error ? error.message : String(error) };
  }
}

async function refuse(detail: string): Promise<void> {
  await window.showErrorMessage('This could not be imported.', { modal: true, detail });
}

/** The options with the user's answer. Undefined if they gave none. */
async function settle(
  doubt: Doubt,
  reason: string,
  options: ImportOptions,
): Promise<ImportOptions | undefined> {
  const pick = async <Value>(
    title: string,
    choices: [value: Value, label: string][],
  ): Promise<Value | undefined> => {
    const items = choices.map(([value, label]) => ({ value, label: asPlainLabel(label) }));
    return (await window.showQuickPick(items, { title, placeHolder: reason, ignoreFocusOut: true }))
      ?.value;
  };

  if (doubt.option === 'column') {
    const { role, choices } = doubt;
    const none: [string, string][] = NEEDED_ROLES.includes(role) ? [] : [['', 'None of these']];
    const links: [symbol, string][] = doubt.mayListLinks
      ? [[LINKS, 'None: the rows are links']]
      : [];
    const header = await pick<string | symbol>(
      `Which column holds ${MEANINGS[role] ?? `'${role}'`}?`,
      [...choices.map((choice): [string, string] => [choice, choice]), ...none, ...links],
    );
    if (typeof header === 'symbol')
      return settle({ option: 'column', role: 'from', choices }, reason, options);
    return header === undefined
      ? undefined
      : { ...options, columns: [...(options.columns ?? []), { role, header }] };
  }
  if (doubt.option === 'sheet') {
    const sheets = await pickSome(doubt.choices, 'Tick the sheets to import', reason, {
      orHighlighted: true,
    });
    // The answer for another workbook still holds.
    return sheets.length === 0
      ? undefined
      : { ...options, sheets: [...(options.sheets ?? []), ...sheets] };
  }
  const answer = await pick('How is the sheet to be read?', Object.entries(READINGS[doubt.option]));
  return answer === undefined ? undefined : { ...options, [doubt.option]: answer };
}

/** Enter does not tick a row. Where none is no answer, `orHighlighted` takes the row it was pressed on. */
async function pickSome(
  choices: string[],
  title: string,
  placeHolder: string,
  { orHighlighted = false } = {},
): Promise<string[]> {
  let highlighted: string[] = [];
  const onDidSelectItem = (item: vscode.QuickPickItem & { value: string }): void => {
    highlighted = [item.value];
  };
  const picked = await window.showQuickPick(
    choices.map((value) => ({ value, label: asPlainLabel(value) })),
    { title, placeHolder, canPickMany: true, ignoreFocusOut: true, onDidSelectItem },
  );
  if (orHighlighted && picked?.length === 0) return highlighted;
  return picked?.map(({ value }) => value) ?? [];
}

/** A pick list would draw `$(name)` as an icon. */
function asPlainLabel(text: string): string {
  return text.replaceAll('$(', '$\u2060(');
}

async function open({ text, notices, firstGap }: Imported): Promise<void> {
  // Without the space, a value typed at the cursor would become part of the estimate's name.
  const editor = await openUnsaved(
    firstGap === undefined ? text : `${text.slice(0, firstGap)} ${text.slice(firstGap)}`,
  );
  if (firstGap !== undefined) {
    // The editor may have chosen other line ends, so an offset would not do.
    const line = text.slice(0, firstGap).split('\n').length - 1;
    const { end } = editor.document.lineAt(line).range;
    editor.selection = new vscode.Selection(end, end);
    editor.revealRange(editor.selection, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
  }
  if (notices.length > 0) void showNotices(notices);
}
