// Finds the systems that include a part. Nothing is read until a part asks.
import { isDeepStrictEqual } from 'node:util';
import type { WorkspaceFiles } from './files';

export interface Includer {
  /** The file in which the system stands. */
  uri: string;
  system: string;
}

interface Include {
  path: string;
  /** Absent if it stands in a part. */
  system?: string;
}

/** For each file, where it is included directly. */
type IncludeGraph = Map<string, { uri: string; system?: string }[]>;

export class IncluderIndex {
  private readonly includes = new Map<string, { text: string; found: Include[] }>();
  private readonly editedFiles = new Set<string>();
  private graph?: IncludeGraph;

  constructor(private readonly files: WorkspaceFiles) {}

  edited(uri: string): void {
    if (this.graph) this.editedFiles.add(uri);
  }

  /** Files have come, gone or changed, so any path may now lead elsewhere. */
  reset(): void {
    this.graph = undefined;
  }

  /** Also those that include it through other parts. Their order does not depend on what is open. */
  includersOf(part: string): Includer[] {
    const graph = this.currentGraph();
    const includers = new Map<string, Includer>();
    const parts = new Set([part]);
    for (const included of parts) {
      for (const { uri, system } of graph.get(included) ?? []) {
        if (system === undefined) parts.add(uri);
        else includers.set(`${this.files.shortPathOf(uri)} ${system}`, { uri, system });
      }
    }
    return [...includers].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, includer]) => includer);
  }

  private currentGraph(): IncludeGraph {
    for (const uri of this.editedFiles) {
      const before = this.includes.get(uri)?.found;
      if (!isDeepStrictEqual(before, this.includesIn(uri))) this.reset();
    }
    this.editedFiles.clear();
    return (this.graph ??= this.buildGraph());
  }

  private buildGraph(): IncludeGraph {
    const graph: IncludeGraph = new Map();
    const uris = new Set(this.files.all());
    for (const uri of uris) {
      for (const { path, system } of this.includesIn(uri)) {
        const content = this.files.read(uri, path);
        if ('error' in content) continue;
        const places = graph.get(content.id) ?? [];
        places.push({ uri, system });
        graph.set(content.id, places);
        uris.add(content.id);
      }
    }
    for (const uri of this.includes.keys()) if (!uris.has(uri)) this.includes.delete(uri);
    return graph;
  }

  private includesIn(uri: string): Include[] {
    const text = this.files.textOf(uri) ?? '';
    const known = this.includes.get(uri);
    if (known?.text === text) return known.found;
    const outermost = /include/i.test(text) ? this.files.parse({ id: uri, text }).statements : [];
    const found = outermost.flatMap(({ keyword, name, block }) => {
      const system = keyword === 'system' ? (name?.text ?? '') : undefined;
      return (block?.statements ?? [])
        .filter((statement) => statement.keyword === 'include')
        .flatMap(({ clauses }) => clauses.at(0)?.value?.text ?? [])
        .map((path) => ({ path, system }));
    });
    this.includes.set(uri, { text, found });
    return found;
  }
}
