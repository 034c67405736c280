// A language client that drives the bundled server over standard input and output.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import path from 'node:path';
import { eventually } from './eventually.js';
import { bin, root } from './paths.js';

const { createProtocolConnection, StreamMessageReader, StreamMessageWriter } = createRequire(
  path.join(root, 'package.json'),
)('vscode-languageserver/node');

export const EVERY_CAPABILITY = {
  workspace: {
    applyEdit: true,
    configuration: true,
    didChangeConfiguration: { dynamicRegistration: true },
    workspaceEdit: { documentChanges: true },
    inlayHint: { refreshSupport: true },
    codeLens: { refreshSupport: true },
  },
  window: { workDoneProgress: true, showDocument: { support: true } },
  textDocument: {
    publishDiagnostics: {
      relatedInformation: true,
      codeDescriptionSupport: true,
      versionSupport: true,
    },
    hover: { contentFormat: ['markdown', 'plaintext'] },
    completion: { completionItem: { snippetSupport: true, documentationFormat: ['markdown'] } },
    codeAction: {
      codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix', 'refactor'] } },
    },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    rename: { prepareSupport: true },
  },
};

export const WHOLE = { start: { line: 0, character: 0 }, end: { line: 2 ** 31 - 1, character: 0 } };

export class Client {
  /** Every request and notification from the server, in order. */
  received = [];
  /** How to answer the server's requests, by method. */
  answers = {};
  onMessage = () => {};
  #versions = new Map();

  static async start({
    capabilities = EVERY_CAPABILITY,
    options,
    command = [bin, 'lsp', '--stdio'],
    answers,
    env,
    workspaceFolders,
  } = {}) {
    const client = new Client(
      spawn(process.execPath, command, {
        stdio: ['pipe', 'pipe', 'inherit'],
        env: { ...process.env, ...env },
      }),
    );
    Object.assign(client.answers, answers);
    const params = {
      processId: process.pid,
      rootUri: null,
      workspaceFolders,
      capabilities,
      initializationOptions: options,
    };
    client.capabilities = (await client.request('initialize', params)).capabilities;
    await client.notify('initialized', {});
    return client;
  }

  constructor(server) {
    this.server = server;
    this.exited = once(server, 'exit');
    this.connection = createProtocolConnection(
      new StreamMessageReader(server.stdout),
      new StreamMessageWriter(server.stdin),
    );
    const record = (method, params) => {
      this.received.push({ method, params: params ?? {} });
      this.onMessage(method, params);
    };
    this.connection.onNotification(record);
    this.connection.onUnhandledProgress((params) => record('$/progress', params));
    this.connection.onRequest((method, params) => {
      record(method, params);
      return (
        this.answers[method]?.(params) ?? (method === 'workspace/configuration' ? [null] : null)
      );
    });
    // Rejects the open requests, so that a server that dies fails its test and does not hang it.
    server.on('close', () => this.connection.dispose());
    this.connection.listen();
  }

  request(...args) {
    return this.connection.sendRequest(...args);
  }

  notify(...args) {
    return this.connection.sendNotification(...args);
  }

  ask(feature, uri, params) {
    return this.request(`textDocument/${feature}`, { textDocument: { uri }, ...params });
  }

  open(uri, text) {
    this.#versions.set(uri, 1);
    return this.notify('textDocument/didOpen', {
      textDocument: { uri, languageId: 'sectree', version: 1, text },
    });
  }

  /** Without a range, it replaces the whole text. */
  edit(uri, text, range) {
    this.#versions.set(uri, this.#versions.get(uri) + 1);
    return this.notify('textDocument/didChange', {
      textDocument: { uri, version: this.#versions.get(uri) },
      contentChanges: [{ range, text }],
    });
  }

  close(uri) {
    return this.notify('textDocument/didClose', { textDocument: { uri } });
  }

  async hints(uri, range = WHOLE) {
    return (await this.ask('inlayHint', uri, { range })).map(({ label }) =>
      label.replace(' » ', ''),
    );
  }

  seeHint(uri, pattern, range) {
    return eventually(async () =>
      (await this.hints(uri, range)).find((label) => pattern.test(label)),
    );
  }

  /** Runs the command of the lens whose title starts so. */
  async click(uri, title, ...token) {
    const { command } = (await this.ask('codeLens', uri)).find((lens) =>
      lens.command.title.startsWith(title),
    );
    return this.request(
      'workspace/executeCommand',
      { command: command.command, arguments: command.arguments },
      ...token,
    );
  }

  all(method) {
    return this.received.filter((message) => message.method === method).map(({ params }) => params);
  }

  see(method, matches = () => true) {
    return eventually(() => this.all(method).find(matches));
  }

  diagnostics(uri) {
    return this.all('textDocument/publishDiagnostics').findLast((params) => params.uri === uri);
  }

  /** Waits until the latest version has been dealt with. Only our own client is told. */
  settled(uri) {
    return eventually(() => {
      const status = this.all('sectree/status').findLast((params) => params.uri === uri)?.status;
      return (
        this.diagnostics(uri)?.version === this.#versions.get(uri) && status !== 'solving' && status
      );
    }, 110_000);
  }

  async stop() {
    if (this.server.exitCode === null) {
      await this.request('shutdown');
      await this.notify('exit');
    }
    const [code] = await this.exited;
    this.connection.dispose();
    return code;
  }
}
