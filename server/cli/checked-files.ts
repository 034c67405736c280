// What `check` has found so far. Several models may share a file, and its findings count once.
import { groupBy } from '../model/group-by';
import { fileAt, type SourceFile } from '../model/source-files';
import type { Located } from '../render/diagnostics';
import { digestOf, type Diagnostic } from '../wording/model-diagnostics';
import { unusedParts } from '../wording/warnings';
import { identityOf } from './io/read';
import { locateInModel, type NamedModel } from './load-model';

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
    const fresh = this.takeNew(model, diagnostics);
    this.found.push(locateInModel(model, fresh));
    this.digests.push(locateInModel(model, digestOf(fresh)));
    this.hints.set(identityOf(root.id), locateInModel(model, unusedParts(root)));
    for (const { id } of parts) this.included.add(identityOf(id));
  }

  diagnostics(): Located[] {
    return [...this.found.flat(), ...this.hintsOnUnused()];
  }

  /** As they are listed in text, where one may sum up a group. */
  digest(): Located[] {
    return [...this.digests.flat(), ...this.hintsOnUnused()];
  }

  /** Those that no earlier model has reported. From now on, they count as reported. */
  private takeNew({ files }: NamedModel, diagnostics: readonly Diagnostic[]): Diagnostic[] {
    const byFile = groupBy(diagnostics, ({ start }) => fileAt(files, start));
    return files.flatMap((file) => {
      const keys = this.keysOf(file);
      const keyOf = ({ start, message }: Diagnostic): string => `${start - file.start} ${message}`;
      const fresh = (byFile.get(file) ?? []).filter((own) => !keys.has(keyOf(own)));
      for (const own of fresh) keys.add(keyOf(own));
      return fresh;
    });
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
