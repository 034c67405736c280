// The one way in which the server reads a model's files: an open document first, and else the disk.
// A file's id is the URI under which it is open, or else one that the client would open it under.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { letterCaseAdvice } from '../../files/letter-case';
import {
  sourceFile,
  isModelFile,
  type FileContent,
  type FileReader,
  type SourceFile,
} from '../../model/source-files';
import { Disk, isWithin, modelFilesIn, pathOf, realPathOf } from './disk';

export class WorkspaceFiles implements FileReader {
  private readonly open = new Map<string, TextDocument>();
  private readonly openByRealPath = new Map<string, TextDocument>();
  /** The latest syntax of open documents, so that no text is parsed twice. */
  private readonly parses = new Map<string, SourceFile>();
  private readonly disk = new Disk();
  private folders: { given: string; real: string }[] = [];
  /** The real paths of the models in the folders, once they have been asked for. */
  private listed?: string[];

  /** Those that are open, by URI. */
  get documents(): ReadonlyMap<string, TextDocument> {
    return this.open;
  }

  setFolders(uris: readonly string[]): void {
    const paths = uris.flatMap((uri) => pathOf(uri) ?? []);
    this.folders = paths.map((given) => ({ given, real: realPathOf(given) }));
    this.listed = undefined;
  }

  opened(document: TextDocument): void {
    this.open.set(document.uri, document);
    this.findOpenDocuments();
  }

  closed(uri: string): void {
    this.open.delete(uri);
    this.parses.delete(uri);
    this.findOpenDocuments();
  }

  /** False if that is of no concern to any model. */
  changedOnDisk(uri: string): boolean {
    const file = realPathAt(uri);
    if (file === undefined || !(this.disk.forget(file) || isModelFile(uri))) return false;
    this.listed = undefined;
    this.findOpenDocuments();
    return true;
  }

  read(includer: string, include: string): FileContent | { error: string } {
    const from = realPathAt(includer);
    if (from === undefined) return { error: whyNotOnDisk(includer) };
    const folder = path.dirname(from);
    const content = this.contentAt(realPathOf(path.join(folder, include)));
    if (!('error' in content)) return content;
    return { error: letterCaseAdvice(folder, include) ?? content.error };
  }

  /** Undefined if it cannot be read. */
  textOf(uri: string): string | undefined {
    const document = this.open.get(uri);
    if (document) return document.getText();
    const file = realPathAt(uri);
    const content = file === undefined ? undefined : this.contentAt(file);
    return content && 'text' in content ? content.text : undefined;
  }

  /** The id that the file at this URI has now. It may change when the file is opened or closed. */
  idOf(uri: string): string {
    const file = realPathAt(uri);
    return file === undefined ? uri : this.idAt(file);
  }

  /** The ids of the open files and of all models in the workspace's folders. */
  all(): string[] {
    this.listed ??= this.folders.flatMap(({ real }) => modelFilesIn(real)).map(realPathOf);
    const files = new Set([...this.openByRealPath.keys(), ...this.listed]);
    return [...files].map((file) => this.idAt(file));
  }

  /** The path from its workspace folder, by which a user tells it from others of its name. */
  shortPathOf(uri: string): string {
    const file = realPathAt(uri) ?? uri;
    const folder = this.folders.find(({ real }) => isWithin(real, file));
    if (!folder) return file;
    const top = this.folders.length > 1 ? path.dirname(folder.real) : folder.real;
    return path.relative(top, file).replaceAll(path.sep, '/');
  }

  parse(content: FileContent): SourceFile {
    const known = this.parses.get(content.id);
    const file = known?.text === content.text ? known : sourceFile(content, 0, known);
    this.keepParses([file]);
    return file;
  }

  parsedDocuments(): Iterable<SourceFile> {
    return this.parses.values();
  }

  keepParses(files: readonly SourceFile[]): void {
    for (const file of files) if (this.open.has(file.id)) this.parses.set(file.id, file);
  }

  private contentAt(file: string): FileContent | { error: string } {
    const document = this.openByRealPath.get(file);
    const content = document ? { text: document.getText() } : this.disk.read(file);
    return 'error' in content ? content : { id: this.idAt(file), text: content.text };
  }

  private idAt(file: string): string {
    const document = this.openByRealPath.get(file);
    if (document) return document.uri;
    // A folder that was opened through a link keeps that name, or its files would open twice.
    const folder = this.folders.find(({ real }) => isWithin(real, file));
    const shown = folder ? path.join(folder.given, path.relative(folder.real, file)) : file;
    return pathToFileURL(shown).href;
  }

  /** Where a file is open under two names, the later one counts. */
  private findOpenDocuments(): void {
    this.openByRealPath.clear();
    for (const document of this.open.values()) {
      const file = realPathAt(document.uri);
      if (file !== undefined) this.openByRealPath.set(file, document);
    }
  }
}

function realPathAt(uri: string): string | undefined {
  const file = pathOf(uri);
  return file === undefined ? undefined : realPathOf(file);
}

function whyNotOnDisk(uri: string): string {
  return uri.startsWith('untitled:')
    ? 'This text is in no folder. Save it first.'
    : 'Includes are followed only from a file on a disk, and this document is not one.';
}
