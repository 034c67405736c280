// Finds layers by what other rows call them.
import type { DraftLayer } from '../draft';
import { foldCase } from '../names';

type Index = Map<string, DraftLayer[]>;

export class LayerIndex {
  private readonly byKey: Index = new Map();
  private readonly byAnyName: Index = new Map();

  add(layer: DraftLayer, id = ''): void {
    enter(this.byKey, [layer.title, id], layer);
    enter(this.byAnyName, [layer.title, id, layer.label ?? ''].map(foldCase), layer);
  }

  /** Those with this title or id, or else with this label, or in another letter case. */
  find(name: string): readonly DraftLayer[] {
    return this.byKey.get(name) ?? this.byAnyName.get(foldCase(name)) ?? [];
  }
}

function enter(index: Index, keys: string[], layer: DraftLayer): void {
  for (const key of new Set(keys)) {
    const layers = index.get(key);
    if (layers) layers.push(layer);
    else if (key !== '') index.set(key, [layer]);
  }
}
