// The extension's side of the diagram panel: it carries messages between page, server and editor.
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { gzipSync } from 'node:zlib';
import * as vscode from 'vscode';
import type { Location } from 'vscode-languageserver';
import type { Target } from '../../server/features/command-ids';
import { withoutLinks } from '../../server/features/explanations/prose';
import {
  APPLY_ANYWAY,
  NO_WHAT_IF,
  whatIfFor,
  type VersionedEdits,
  type Viewpoint,
} from '../../server/lsp/protocol';
import { exportModel } from '../files';
import type { Server } from '../server';
import { isAt } from '../uris';
import type { FromPage, ToPage } from './messages';
import { pageFor } from './page';
import { askToSavePlan } from './save-plan';

const VIEW_TYPE = 'sectree.diagram';
const TYPING_PAUSE_MILLISECONDS = 120;

export class DiagramPanel {
  private static readonly open = new Set<DiagramPanel>();
  private request?: vscode.CancellationTokenSource;
  private timer?: NodeJS.Timeout;
  /** The last dashboard, and any later message that says it is out of date. */
  private recent: ToPage[] = [];
  private isReady = false;
  private onDrawn?: () => void;
  private readonly firstDrawn = new Promise<void>((resolve) => (this.onDrawn = resolve));
  /** The viewpoint that is on show, with its defaults filled in. */
  private shown?: Viewpoint;

  static async show(
    context: vscode.ExtensionContext,
    server: Server,
    { uri, system, attacker, position }: Target,
  ): Promise<void> {
    const atCursor = position && (await server.ask('sectree/layerAt', { uri, position }));
    const viewpoint = { uri, system: system ?? atCursor?.system, attacker, whatIf: NO_WHAT_IF };
    const existing = [...this.open].find((other) => other.viewpoint.uri === uri);
    if (existing) {
      existing.panel.reveal(undefined, true);
      if (attacker !== undefined || viewpoint.system !== existing.shown?.system)
        existing.turnTo(viewpoint);
      return;
    }
    const panel = vscode.window.createWebviewPanel(VIEW_TYPE, '', {
      viewColumn: vscode.ViewColumn.Beside,
      preserveFocus: true,
    });
    this.open.add(new DiagramPanel(context, server, panel, viewpoint));
  }

  static restoreAfterReload(context: vscode.ExtensionContext, server: Server): vscode.Disposable {
    return vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
      deserializeWebviewPanel: (panel, viewpoint: Viewpoint | undefined) => {
        if (viewpoint) this.open.add(new DiagramPanel(context, server, panel, viewpoint));
        else panel.dispose();
        return Promise.resolve();
      },
    });
  }

  /** The panel that has the focus. */
  static active(): DiagramPanel | undefined {
    return [...this.open].find(({ panel }) => panel.active);
  }

  private constructor(
    context: vscode.ExtensionContext,
    private readonly server: Server,
    private readonly panel: vscode.WebviewPanel,
    private viewpoint: Viewpoint,
  ) {
    panel.title = `Diagram: ${path.posix.basename(this.uri.path)}`;
    panel.iconPath = vscode.Uri.joinPath(context.extensionUri, 'client/media/language.svg');
    panel.webview.options = { enableScripts: true, localResourceRoots: [] };
    panel.webview.html = pageFor(context);
    const listeners = vscode.Disposable.from(
      panel.webview.onDidReceiveMessage((message: FromPage) => this.receive(message)),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (this.isOwn(document) && contentChanges.length > 0)
          this.refreshAfter(TYPING_PAUSE_MILLISECONDS);
      }),
      vscode.workspace.onDidChangeConfiguration((change) => {
        if (change.affectsConfiguration('sectree')) this.refreshAfter(TYPING_PAUSE_MILLISECONDS);
      }),
      server.computed.event((uri) => uri === this.viewpoint.uri && this.refreshAfter(0)),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) =>
        this.followCursor(textEditor),
      ),
    );
    panel.onDidDispose(() => {
      DiagramPanel.open.delete(this);
      this.isReady = false;
      listeners.dispose();
      this.stop();
    });
    // The server works while the page loads.
    this.refreshAfter(0);
  }

  export(): Promise<void> {
    return exportModel(this.server, this.viewpoint.uri, this.shown ?? this.viewpoint);
  }

  private get uri(): vscode.Uri {
    return vscode.Uri.parse(this.viewpoint.uri);
  }

  private isOwn(document: vscode.TextDocument): boolean {
    return document.uri.toString() === this.viewpoint.uri;
  }

  private async receive(message: FromPage): Promise<void> {
    switch (message.type) {
      case 'ready':
        return this.catchUp();
      case 'drawn':
        return this.onDrawn?.();
      case 'viewpoint':
        this.viewpoint = { ...message.viewpoint, uri: this.viewpoint.uri };
        return this.refreshAfter(0);
      case 'reveal':
        return this.reveal(message.layer, message.takeFocus);
      case 'apply':
        return this.apply(message.doubt);
      case 'save':
        return this.save();
      case 'export':
        return this.export();
    }
  }

  /** A page starts empty, and starts anew whenever its tab comes back into view. */
  private catchUp(): void {
    this.isReady = true;
    const missed = [{ type: 'viewpoint', viewpoint: this.viewpoint } as const, ...this.recent];
    for (const message of missed) this.post(message);
    if (!this.request) this.refreshAfter(0);
  }

  private turnTo(viewpoint: Viewpoint): void {
    this.viewpoint = viewpoint;
    this.post({ type: 'viewpoint', viewpoint });
    this.refreshAfter(0);
  }

  private refreshAfter(milliseconds: number): void {
    this.stop();
    if (!this.panel.visible) return;
    this.post({ type: 'solving' });
    const { token } = (this.request = new vscode.CancellationTokenSource());
    this.timer = setTimeout(() => {
      this.refresh(token).catch((error: unknown) => {
        if (!token.isCancellationRequested)
          this.post({
            type: 'refusal',
            message: error instanceof Error ? error.message : String(error),
          });
      });
    }, milliseconds);
  }

  /** The attack comes first, and the other tabs when they are ready. */
  private async refresh(token: vscode.CancellationToken): Promise<void> {
    await vscode.workspace.openTextDocument(this.uri);
    for (const complete of [false, true, true]) {
      // The rest would compete with the first picture for the processor.
      if (complete) await this.firstDrawn;
      const result = await this.server.ask(
        'sectree/dashboard',
        { ...this.viewpoint, complete },
        token,
      );
      if (token.isCancellationRequested) return;
      if ('refusal' in result) return this.post({ type: 'refusal', message: result.refusal });
      const { system, attacker } = result.scene;
      const whatIf = whatIfFor(this.viewpoint, system, attacker);
      this.shown = { ...this.viewpoint, system, attacker, plan: result.plan ?? null, whatIf };
      this.post({ type: 'dashboard', dashboard: result, isComplete: complete });
      // The frontier comes last in a solve. If time ran short, one more solve goes mostly to it.
      if (complete && result.plans.frontier?.doubt === undefined) return;
    }
  }

  private stop(): void {
    clearTimeout(this.timer);
    this.request?.cancel();
    this.request?.dispose();
    this.request = undefined;
  }

  private async apply(doubt: string | undefined): Promise<void> {
    const { viewpoint } = this;
    await vscode.workspace.openTextDocument(this.uri);
    const result = await this.server.ask('sectree/whatIfEdits', viewpoint);
    if ('refusal' in result) return this.post({ type: 'refusal', message: result.refusal });
    if (!(await this.mayApply(viewpoint, doubt))) return;
    // The other files carry no version, and may have changed while the user was asked.
    if (Object.keys(result.elsewhere).length > 0) {
      const latest = await this.server.ask('sectree/whatIfEdits', viewpoint);
      if (!isDeepStrictEqual(latest, result)) return;
    }
    if (await this.edit(result)) this.turnTo({ ...this.viewpoint, whatIf: NO_WHAT_IF });
  }

  /** The new plan is marked, and what it cannot hold stays a what-if. */
  private async save(): Promise<void> {
    const { viewpoint } = this;
    await vscode.workspace.openTextDocument(this.uri);
    const result = await askToSavePlan(this.server, viewpoint);
    if (!result || !(await this.edit(result))) return;
    const { seals, budget } = viewpoint.whatIf;
    this.turnTo({ ...viewpoint, plan: result.plan, whatIf: { seals, budget, controls: [] } });
  }

  /** Makes the edits as one step to undo. False if the text is no longer the one they were made for. */
  private async edit({ version, edits, elsewhere }: VersionedEdits): Promise<boolean> {
    const document = await vscode.workspace.openTextDocument(this.uri);
    if (version !== document.version) return false;
    const edit = new vscode.WorkspaceEdit();
    for (const [uri, own] of Object.entries({ [this.viewpoint.uri]: edits, ...elsewhere })) {
      edit.set(
        vscode.Uri.parse(uri),
        own.map((change) => this.server.client.protocol2CodeConverter.asTextEdit(change)),
      );
    }
    return vscode.workspace.applyEdit(edit);
  }

  /** Asks the user first, if the what-if overspends or tries a plan that is not proven. */
  private async mayApply(viewpoint: Viewpoint, doubt: string | undefined): Promise<boolean> {
    // The picture on show may be one tick behind the what-if.
    const latest = await this.server.ask('sectree/dashboard', { ...viewpoint, complete: false });
    if ('refusal' in latest) return false;
    const { summary, consequence } = latest.overspending ?? {};
    const caution = [doubt, summary, consequence].filter(Boolean).join(' ');
    if (caution === '') return true;
    const answer = await vscode.window.showWarningMessage(
      'Apply this what-if?',
      { modal: true, detail: withoutLinks(caution) },
      APPLY_ANYWAY,
    );
    return answer === APPLY_ANYWAY;
  }

  private async reveal(layer: string, takeFocus: boolean): Promise<void> {
    const location = await this.locate(layer);
    if (!location) return;
    const columnOf = (uri: string): vscode.ViewColumn | undefined =>
      vscode.window.visibleTextEditors.find(({ document }) => isAt(document, uri))?.viewColumn;
    await vscode.window.showTextDocument(vscode.Uri.parse(location.uri), {
      viewColumn: columnOf(location.uri) ?? columnOf(this.viewpoint.uri) ?? vscode.ViewColumn.One,
      selection: this.server.client.protocol2CodeConverter.asRange(location.range),
      preserveFocus: !takeFocus,
    });
  }

  private async followCursor({ document, selection }: vscode.TextEditor): Promise<void> {
    if (!this.panel.visible || (document.languageId !== 'sectree' && !this.isOwn(document))) return;
    const { line, character } = selection.active;
    const found = await this.server.ask('sectree/layerAt', {
      uri: document.uri.toString(),
      position: { line, character },
    });
    if (found?.layer === undefined || found.system !== this.shown?.system) return;
    if (!this.isOwn(document)) {
      // The file may belong to another model, whose system has the same name.
      const location = await this.locate(found.layer);
      if (!location || !isAt(document, location.uri)) return;
    }
    this.post({ type: 'cursor', layer: found.layer });
  }

  private locate(layer: string): Promise<Location | null> {
    const { uri } = this.viewpoint;
    return this.server.ask('sectree/layerLocation', {
      uri,
      system: this.shown?.system ?? '',
      layer,
    });
  }

  private post(message: ToPage): void {
    if (message.type === 'dashboard') this.recent = [message];
    if (message.type === 'solving' || message.type === 'refusal') {
      this.recent = [...this.recent.filter(({ type }) => type === 'dashboard'), message];
    }
    if (!this.isReady) return;
    // A large scene is slow to pass through VS Code's processes, and shrinks to a sixth.
    void this.panel.webview.postMessage(
      new Uint8Array(gzipSync(JSON.stringify(message), { level: 1 })),
    );
  }
}
