// Wires each standard request to its feature.
import {
  CodeActionKind,
  TextDocumentSyncKind,
  type CancellationToken,
  type ClientCapabilities,
  type CodeAction,
  type Command,
  type ServerCapabilities,
  type TextDocumentIdentifier,
} from 'vscode-languageserver';
import { codeActions } from '../features/code-actions';
import { codeLenses } from '../features/code-lenses';
import { CHOOSE_SYSTEM, SERVER_COMMANDS } from '../features/command-ids';
import { completion } from '../features/completion';
import { foldingRanges } from '../features/folding';
import { formatting } from '../features/formatting';
import { hover } from '../features/hover';
import { includeLinks, PATH_TRIGGERS, pathCompletion } from '../features/include-paths';
import { inlayHints } from '../features/inlay-hints';
import { definitions, highlights, references } from '../features/names/navigation';
import { prepareRename, rename } from '../features/names/rename';
import { LEGEND, semanticTokens } from '../features/names/semantic-tokens';
import type { Snapshot } from '../features/snapshot';
import { flatOutline, outline } from '../features/symbols';
import { choiceLenses, chooseSystem } from './choose-system';
import { executeCommand } from './commands';
import { listFolder } from './workspace/folders';
import { includerFinder } from './workspace/includer-finder';
import { preferredMarkup, type Peer } from './peer';
import type { Workspace } from './workspace/workspace';

/** A little over the default time limit, so that a hard model is answered with its last bounds. */
const LONGEST_WAIT_MILLISECONDS = 2500;

export function serverCapabilities({ textDocument }: ClientCapabilities): ServerCapabilities {
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
    inlayHintProvider: true,
    codeLensProvider: {},
    executeCommandProvider: { commands: [...Object.values(SERVER_COMMANDS), CHOOSE_SYSTEM] },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
    codeActionProvider: textDocument?.codeAction?.codeActionLiteralSupport
      ? {
          codeActionKinds: [
            CodeActionKind.QuickFix,
            CodeActionKind.RefactorExtract,
            CodeActionKind.RefactorRewrite,
          ],
        }
      : true,
    completionProvider: { triggerCharacters: PATH_TRIGGERS },
    documentLinkProvider: {},
    hoverProvider: true,
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    renameProvider: textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
    documentSymbolProvider: true,
    foldingRangeProvider: true,
    semanticTokensProvider: { legend: LEGEND, full: true },
    documentFormattingProvider: true,
  };
}

export function serveLanguage(peer: Peer, workspace: Workspace): void {
  const { connection } = peer;
  const supported = (): ClientCapabilities['textDocument'] => peer.capabilities.textDocument;
  /** A request about a document that is not open has no answer. */
  const feature =
    <Params extends { textDocument: TextDocumentIdentifier }, Result>(
      answer: (snapshot: Snapshot, params: Params) => Result,
    ) =>
    (params: Params): Result | null => {
      const session = workspace.session(params.textDocument.uri);
      return session ? answer(session.snapshot(), params) : null;
    };
  /** A client that cannot be told to ask again keeps its first answer, so that waits for the solve. */
  const solvedFeature =
    <Params extends { textDocument: TextDocumentIdentifier }, Result>(
      kind: 'inlayHint' | 'codeLens',
      answer: (snapshot: Snapshot, params: Params) => Result,
    ) =>
    async (params: Params, token: CancellationToken): Promise<Result | null> => {
      if (!peer.capabilities.workspace?.[kind]?.refreshSupport)
        await workspace.whenSolved(params.textDocument.uri, LONGEST_WAIT_MILLISECONDS, token);
      return feature(answer)(params);
    };

  connection.languages.inlayHint.on(
    solvedFeature('inlayHint', (snapshot, { range }) =>
      inlayHints(snapshot, range, workspace.settings().hints, peer.markup),
    ),
  );
  connection.onCodeLens(
    solvedFeature('codeLens', (snapshot) => [
      ...choiceLenses(workspace, snapshot),
      ...codeLenses(snapshot, peer.isOurs),
    ]),
  );
  connection.onExecuteCommand((params, token) =>
    params.command === CHOOSE_SYSTEM
      ? chooseSystem(peer, workspace, params.arguments?.[0])
      : executeCommand(peer, workspace, params, token),
  );
  connection.onCodeAction(
    feature((snapshot, { range, context: { only } }): (CodeAction | Command)[] => {
      const actions = codeActions(snapshot, range, peer.takesSnippetEdits).filter(
        ({ kind = '' }) => only?.some((wanted) => kind.startsWith(wanted)) ?? true,
      );
      if (!supported()?.codeAction?.codeActionLiteralSupport)
        return actions.flatMap(({ command }) => command ?? []);
      return actions.map((action) => ({
        ...action,
        edit: action.edit && peer.versioned(snapshot, action.edit),
      }));
    }),
  );
  connection.onCompletion(
    feature((snapshot, { position, context }) => {
      const paths = pathCompletion(snapshot, position, listFolder);
      // The characters that ask for paths also start labels and comments.
      if (paths ?? context?.triggerCharacter) return paths ?? null;
      const { snippetSupport = false, documentationFormat } =
        supported()?.completion?.completionItem ?? {};
      return completion(snapshot, position, {
        snippets: snippetSupport,
        documentation: preferredMarkup(documentationFormat),
      });
    }),
  );
  connection.onHover(
    feature((snapshot, { position }) => hover(snapshot, position, peer.markup, peer.isOurs)),
  );
  connection.onDefinition(feature((snapshot, { position }) => definitions(snapshot, position)));
  connection.onReferences(
    feature((snapshot, { position, context }) =>
      references(
        snapshot,
        position,
        context.includeDeclaration,
        includerFinder(workspace, snapshot),
      ),
    ),
  );
  connection.onDocumentHighlight(
    feature((snapshot, { position }) => highlights(snapshot, position)),
  );
  connection.onPrepareRename(
    feature((snapshot, { position }) => prepareRename(snapshot, position)),
  );
  connection.onRenameRequest(
    feature((snapshot, { position, newName }) => {
      const edit = rename(snapshot, position, newName, includerFinder(workspace, snapshot));
      return edit && peer.versioned(snapshot, edit);
    }),
  );
  connection.onDocumentSymbol(
    feature((snapshot) =>
      supported()?.documentSymbol?.hierarchicalDocumentSymbolSupport
        ? outline(snapshot)
        : flatOutline(snapshot),
    ),
  );
  connection.onDocumentLinks(feature(includeLinks));
  connection.onFoldingRanges(feature(foldingRanges));
  connection.languages.semanticTokens.on(
    (params) => feature(semanticTokens)(params) ?? { data: [] },
  );
  connection.onDocumentFormatting(feature(formatting));
}
