// What `check` has found so far. Several models may share a file, and its findings count once.
import { fileAt, type SourceFile } from '../model/source-files';
import type { Located } from '../render/diagnostics';
import { digestOf, type Diagnostic } from '../wording/model-diagnostics';
import { unusedParts } from '../wording/warnings';
import { identityOf } from './files';
import { locate, type NamedModel } from './load-model';

export class CheckedFiles {
  private readonly found: Located[][] = [];
  private readonly digests: Located[][] = [];
  /** For each file's identity, the keys of its findings. */
  private readonly reported = new Map<string, Set<string>>();
  private readonly included = new Set<string>();
  /** For each file's identity, the hints that it gets unless it turns out to be included. */
  private readonly hints = new Map<string, Located[]>();

  get count(): number {
    return this.reported.size;
  }

  add(model: NamedModel, diagnostics: readonly Diagnostic[]): void {
    const [root, ...parts] = model.files;
    const fresh = diagnostics.filter(this.noveltyIn(model));
    this.found.push(locate(model, fresh));
    this.digests.push(locate(model, digestOf(fresh)));
    this.hints.set(identityOf(root.id), locate(model, unusedParts(root)));
    for (const { id } of parts) this.included.add(identityOf(id));
  }

  diagnostics(): Located[] {
    return [...this.found.flat(), ...this.hintsOnUnused()];
  }

  /** As they are listed in text, where one may speak for others. */
  digest(): Located[] {
    return [...this.digests.flat(), ...this.hintsOnUnused()];
  }

  /** A test that passes each finding once, and notes it. */
  private noveltyIn({ files }: NamedModel): (diagnostic: Diagnostic) => boolean {
    const keysByFile = new Map(files.map((file) => [file, this.keysOf(file)]));
    return ({ start, message }) => {
      const file = fileAt(files, start);
      const keys = keysByFile.get(file);
      const key = `${start - file.start} ${message}`;
      const isNew = !keys?.has(key);
      keys?.add(key);
      return isNew;
    };
  }

  private keysOf({ id }: SourceFile): Set<string> {
    const identity = identityOf(id);
    const keys = this.reported.get(identity) ?? new Set();
    this.reported.set(identity, keys);
    return keys;
  }

  private hintsOnUnused(): Located[] {
    return [...this.hints].flatMap(([identity, hints]) =>
      this.included.has(identity) ? [] : hints,
    );
  }
}
