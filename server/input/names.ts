// Legal names for what a source calls anything.
import { isName, toName } from '../../grammar/text';

export class Names {
  private readonly taken = new Set<string>();
  private readonly copies = new Map<string, number>();

  /** Titles that are legal names keep them, the first of each. The others get the nearest that is free. */
  give<Item>(items: readonly Item[], titleOf: (item: Item) => string): Map<Item, string> {
    const names = new Map<Item, string>();
    for (const item of items) {
      const title = titleOf(item);
      if (isName(title) && !this.taken.has(title)) names.set(item, this.near(title));
    }
    for (const item of items) if (!names.has(item)) names.set(item, this.near(titleOf(item)));
    return names;
  }

  near(title: string): string {
    const base = isName(title) ? title : toName(title);
    let name = base;
    while (this.taken.has(name)) {
      const copy = (this.copies.get(base) ?? 1) + 1;
      this.copies.set(base, copy);
      name = `${base}-${copy}`;
    }
    this.taken.add(name);
    return name;
  }
}

export const foldCase = (text: string): string => text.normalize('NFC').toLowerCase();
