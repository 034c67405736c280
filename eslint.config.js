import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { noImportCycles } from './test/lint/no-import-cycles.js';

const folder = (...names) => `(^|/)(${names.join('|')})/`;
const PROTOCOL = '^vscode(-languageclient|-languageserver)?(/|$)';
const CONNECTION = '^vscode(-languageclient.*|-languageserver/node)?$';
const NODE = '^node:';
const PRESENTING = ['wording', 'threads', 'features', 'lsp', 'render', 'cli'];

/** What each folder knows nothing of. docs/architecture.md gives the reasons. */
const FORBIDDEN = {
  grammar: [folder('server', 'client'), PROTOCOL, NODE],
  'server/model': [folder('solver', 'analysis', 'input', 'files', ...PRESENTING), PROTOCOL, NODE],
  'server/solver': [
    folder('grammar', 'model', 'analysis', 'input', 'files', ...PRESENTING),
    '^[^.]',
  ],
  'server/analysis': [
    folder('input', 'files', 'solver/tree', 'solver/network', 'solver/hypergraph', ...PRESENTING),
    PROTOCOL,
    NODE,
  ],
  'server/threads': [
    '/solver/(?!assertions$)',
    folder('wording', 'features', 'lsp', 'render', 'input', 'files', 'cli'),
    PROTOCOL,
  ],
  'server/wording': [
    folder('solver', 'threads', 'features', 'lsp', 'render', 'input', 'files', 'cli'),
    PROTOCOL,
    NODE,
  ],
  'server/files': [folder('model', 'solver', 'analysis', 'input', ...PRESENTING), PROTOCOL],
  'server/input': [folder('solver', 'analysis', ...PRESENTING), PROTOCOL],
  'server/render': [folder('solver', 'threads', 'features', 'lsp', 'cli'), PROTOCOL, NODE],
  'server/render/drawing': [
    folder(
      'grammar',
      'solver',
      'analysis',
      'wording',
      'threads',
      'features',
      'lsp',
      'input',
      'files',
      'cli',
    ),
    PROTOCOL,
    NODE,
  ],
  'server/features': [folder('solver', 'threads', 'lsp', 'cli', 'report'), CONNECTION, NODE],
  'server/lsp': [folder('solver', 'cli')],
  'server/cli': [folder('solver', 'features'), PROTOCOL],
  client: [
    folder('grammar', 'solver', 'analysis', 'wording', 'threads', 'input', 'server/files', 'cli'),
    '/model/(?!(quantity|purchase-rules)$)',
  ],
};

export default defineConfig(
  { ignores: ['dist', '.cache', '.vscode-test'] },
  js.configs.recommended,
  { rules: { eqeqeq: 'error' } },
  { files: ['**/*.{js,cjs}'], languageOptions: { globals: globals.node } },
  { files: ['test/**'], languageOptions: { globals: { ...globals.mocha, ...globals.browser } } },
  {
    files: ['**/*.ts'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { sectree: { rules: { 'no-import-cycles': noImportCycles } } },
    rules: {
      'sectree/no-import-cycles': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': 'off',
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  Object.entries(FORBIDDEN).map(([own, patterns]) => ({
    files: [`${own}/**`],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: patterns.join('|'), message: `${own} must know nothing of this.` }] },
      ],
    },
  })),
);
