// What a document's URI says. `URL` cannot read them all: it refuses `file://host@ssl/…`, which is
// how Windows names a WebDAV share.

const SCHEME = /^([^:/?#]+):/;

/** The schemes under which editors open another version of a file, as for one side of a diff. */
const REVISION_SCHEMES = new Set([
  // VS Code itself
  'git',
  'vscode-local-history',
  'conflictresolution',
  'chat-editing-text-model',
  'chat-editing-snapshot-text-model',
  // Its extensions for version control and pull requests
  'gitlens',
  'git-graph',
  'pr',
  'review',
  'gl-review',
  'hg',
  'svn',
  'perforce',
  // Neovim's plugins
  'diffview',
  'fugitive',
  'gitsigns',
]);

export function isRevision(uri: string): boolean {
  const [, scheme = ''] = SCHEME.exec(uri) ?? [];
  return REVISION_SCHEMES.has(scheme.toLowerCase());
}
