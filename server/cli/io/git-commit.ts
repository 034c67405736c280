// Reads files as they were at a commit. Git runs without a shell, and changes nothing.
import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import path from 'node:path';
import { LIMIT_MESSAGES, MAX_FILE_BYTES } from '../../../grammar/limits';
import { quote } from '../../../grammar/phrasing';
import { decode } from '../../files/encoding';
import { InputError } from '../../files/input-error';
import { isModelFile, type FileContent, type FileReader } from '../../model/source-files';

interface TreeEntry {
  mode: string;
  hash: string;
  name: string;
}

const FOLDER = '040000';
const LINK = '120000';
const SUBMODULE = '160000';
/** As many as Linux follows. */
const MOST_LINKS = 40;

/** A file's id is its path from the top of the repository, with every link followed. */
export class GitCommit implements FileReader {
  /** The path of the folder from the top of the repository. */
  private readonly prefix: string;
  private readonly root: TreeEntry;
  private readonly listings = new Map<string, Map<string, TreeEntry>>();
  private readonly blobs = new Map<string, Buffer>();
  private readonly foldersReadAhead = new Set<string>();

  /** `folder` is any folder of the repository. */
  constructor(
    private readonly folder: string,
    ref: string,
  ) {
    if (ref.startsWith('-'))
      throw new InputError(`${quote(ref)} is no name of a commit, since it starts with '-'.`);
    this.prefix = this.git(['rev-parse', '--show-prefix']).toString().replace(/\n$/, '');
    const unknown = `Git knows no commit ${quote(ref)} here. A shallow clone may have to fetch it first.`;
    const hashOf = (name: string): string =>
      this.git(['rev-parse', '--verify', '--quiet', name], unknown).toString().trim();
    // A suffix would become part of a name such as ':/text', so the name is resolved first.
    this.root = { mode: FOLDER, hash: hashOf(`${hashOf(ref)}^{commit}`), name: '' };
  }

  /** A file of the folder. Undefined if the commit does not have it. */
  fileNamed(name: string): FileContent | undefined {
    return this.fileAt(this.prefix + name);
  }

  read(includer: string, include: string): FileContent | { error: string } {
    try {
      const file = this.fileAt(path.posix.join(path.posix.dirname(includer), include));
      if (!file) return { error: 'That commit has no such file.' };
      // Messages quote the text, so a link must not bring just any file into a build log.
      return isModelFile(file.id)
        ? file
        : { error: "It links to a file that does not end in '.sectree'." };
    } catch (error) {
      if (error instanceof InputError) return { error: error.message };
      throw error;
    }
  }

  private fileAt(location: string): FileContent | undefined {
    const trail = this.trailTo(location);
    if (!trail) return undefined;
    const { mode, hash } = trail.at(-1) ?? this.root;
    if (mode === FOLDER)
      throw new InputError('At that commit it is a folder, and a file is needed.');
    if (!this.blobs.has(hash)) this.readAhead(trail.at(-2) ?? this.root);
    return { id: trail.map(({ name }) => name).join('/'), text: decode(this.blob(hash)).text };
  }

  private blob(hash: string): Buffer {
    const bytes = this.blobs.get(hash) ?? this.git(['cat-file', 'blob', hash]);
    this.blobs.set(hash, bytes);
    return bytes;
  }

  /** Git is slow to start, so one run reads all the models of a folder, or as many as fit the limit. */
  private readAhead({ hash: tree }: TreeEntry): void {
    if (this.foldersReadAhead.has(tree)) return;
    this.foldersReadAhead.add(tree);
    const models = [...(this.listings.get(tree)?.values() ?? [])].filter(({ name }) =>
      isModelFile(name),
    );
    const input = models.map(({ hash }) => `${hash}\n`).join('');
    const output = this.run(['cat-file', '--batch'], input).stdout as Buffer | null;
    if (!output) return;
    // Each has a line 'HASH TYPE SIZE', its bytes and a line break. What is cut short is read later.
    for (let start = 0; start < output.length;) {
      const body = output.indexOf('\n', start) + 1;
      const [hash, , size] = output.toString('latin1', start, body).split(' ');
      const end = body + Number(size);
      if (body === 0 || Number.isNaN(end) || end >= output.length) return;
      this.blobs.set(hash, output.subarray(body, end));
      start = end + 1;
    }
  }

  /** The entries from the top of the repository down to this path, with every link followed. */
  private trailTo(location: string): TreeEntry[] | undefined {
    const outside = new InputError('It lies outside the repository, so no commit has it.');
    const trail: TreeEntry[] = [];
    const rest = location.split('/');
    let links = 0;
    for (let name = rest.shift(); name !== undefined; name = rest.shift()) {
      if (name === '..' && !trail.pop()) throw outside;
      if (['', '.', '..'].includes(name)) continue;
      const entry = this.entryIn(trail.at(-1) ?? this.root, name);
      if (!entry) return undefined;
      if (entry.mode === SUBMODULE)
        throw new InputError(
          "It lies in a submodule. Check out both versions, and use 'sectree diff OLD NEW'.",
        );
      if (entry.mode === LINK) {
        if (++links > MOST_LINKS) throw new InputError('This link leads round in a circle.');
        const target = this.blob(entry.hash).toString();
        if (target.startsWith('/')) throw outside;
        rest.unshift(...target.split('/'));
      } else trail.push(entry);
    }
    return trail;
  }

  /** Windows and macOS find a file in any letter case, so a model from there may spell it so. */
  private entryIn(folder: TreeEntry, name: string): TreeEntry | undefined {
    if (folder.mode !== FOLDER) return undefined;
    const listing = this.listings.get(folder.hash) ?? this.list(folder);
    this.listings.set(folder.hash, listing);
    const fold = (text: string): string => text.normalize('NFC').toLowerCase();
    return listing.get(name) ?? [...listing.values()].find((own) => fold(own.name) === fold(name));
  }

  private list({ hash: tree }: TreeEntry): Map<string, TreeEntry> {
    const listing = this.git(['ls-tree', '-z', '--full-tree', tree]).toString();
    const rows = listing.matchAll(/(\d+) \w+ (\w+)\t([^\0]+)\0/g);
    return new Map(Array.from(rows, ([, mode, hash, name]) => [name, { mode, hash, name }]));
  }

  /** `failure` is said in place of git's own words. */
  private git(args: string[], failure?: string): Buffer {
    const { error, status, stdout, stderr } = this.run(args);
    if (error) throw new InputError(whyNotRun(error));
    if (status !== 0)
      throw new InputError(failure ?? `Git says: ${stderr.toString().trim().replace(/\s+/g, ' ')}`);
    return stdout;
  }

  private run(args: string[], input?: string): SpawnSyncReturns<Buffer> {
    return spawnSync('git', ['-C', this.folder, ...args], {
      // A hook may get GIT_DIR alone, with which git takes any folder for the top of the repository.
      env: process.env.GIT_WORK_TREE ? process.env : { ...process.env, GIT_DIR: undefined },
      input,
      maxBuffer: MAX_FILE_BYTES,
      windowsHide: true,
    });
  }
}

function whyNotRun({ code, message }: NodeJS.ErrnoException): string {
  if (code === 'ENOBUFS') return LIMIT_MESSAGES.size;
  return code === 'ENOENT'
    ? "--git needs git, which is not on the PATH. Install it, or use 'sectree diff OLD NEW'."
    : `Git could not be run: ${message}`;
}
