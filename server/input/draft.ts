// What every importer makes of its source. `writer.ts` turns it into the text of a model.

/** Stands for an amount that the source does not give, and becomes a named estimate. */
export interface Word {
  /** Any text. Words that differ only in letter case are the same. */
  word: string;
  /** What the user is to estimate. */
  label?: string;
  /** A cost that a script may not know of. Where only such costs lack a value, their links are sealed. */
  isOptional?: boolean;
}

/** An amount, a range or `infinity` as the language writes it; or a word. */
export type Value = string | Word;

interface DraftEdge {
  /** What else the source has that tells this from its namesakes, such as an id or a port. */
  key?: string;
  via?: string;
  fixed?: boolean;
  needs?: DraftLayer[];
  /** Where the source has an amount, for errors: "row 4, column C (cost)". */
  placeOf?: (amount: 'cost' | 'prize') => string;
}

export interface DraftLayer extends DraftEdge {
  /** As the source has it. It need not be a legal name, nor the only one. */
  title: string;
  label?: string;
  parent?: DraftLayer;
  /** Only a layer with no parent may go without, and then has no edge of its own. */
  cost?: Value;
  prize?: Value;
  accept?: string;
  /** It stands for the sources of a rule, and has no row. */
  isJunction?: boolean;
}

export interface DraftRoute extends DraftEdge {
  /** Without one, it is named after its ends. */
  title?: string;
  label?: string;
  /** Absent for the outside. */
  from?: DraftLayer;
  to: DraftLayer;
  cost: Value;
}

export interface Draft {
  /** Without one, the system is named after the file. */
  title?: string;
  label?: string;
  /** Paragraphs for the top of the file. */
  comment?: string[];
  units?: { cost?: string; prize?: string };
  layers: DraftLayer[];
  routes: DraftRoute[];
}

export interface Reading {
  drafts: Draft[];
  /** What was left out or assumed, each as one or more sentences. */
  notices: string[];
}

export interface InputFile {
  /** For messages. */
  name: string;
  bytes: Buffer;
  /** Reads a file that this one includes, by its path from this one's folder. Throws InputError. */
  readIncluded?: (path: string) => Buffer;
}
