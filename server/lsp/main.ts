// The entry of the language server. It is bundled as a file of its own, and has no command line.
import '../threads/assertion-switch';
import { createConnection, ProposedFeatures } from 'vscode-languageserver/node';
import { serve } from './server';
import { ShutdownGate } from './shutdown';

const gate = new ShutdownGate();
const connection = createConnection(ProposedFeatures.all, process.stdin, process.stdout, {
  messageStrategy: gate,
});
serve(connection, gate, __dirname);
