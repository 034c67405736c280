// What the server and its own VS Code client say to each other beyond the standard protocol.
import type { Location, Position, TextEdit } from 'vscode-languageserver';
import { LIMIT_MESSAGES, MAX_FILE_BYTES } from '../../grammar/limits';
import type { Dashboard } from '../features/dashboard/dashboard';
import type { TrailMark } from '../features/computed-attack';
import type { DocumentStatus } from '../features/status';
import type { WhatIf } from '../features/what-if/what-if';
import type { Imported } from '../input/compose';
import type { Doubt, ImportOptions, Role } from '../input/options';
import type { Format } from '../render/formats';

export { NEEDED_ROLES } from '../input/options';
export type { Doubt, Imported, ImportOptions, Role };

/** A larger file is refused before it is read and sent. */
export const UPLOAD_LIMIT = { bytes: MAX_FILE_BYTES, message: LIMIT_MESSAGES.size };

export interface InitializationOptions {
  /** The client handles the messages below, and shows progress itself. */
  sectreeClient?: boolean;
  /** The `sectree` settings, for clients that have no other way to send them. */
  settings?: unknown;
}

export interface Notifications {
  'sectree/status': { uri: string; status: DocumentStatus };
  /** Another file of this document's model has changed. */
  'sectree/otherFilesChanged': { uri: string };
  'sectree/attack': {
    uri: string;
    version: number;
    layers: TrailMark[];
  };
  /** A result to announce, and the working behind it. */
  'sectree/result': { summary: string; details: string };
}

/** Which view of a document the panel shows. */
export interface Viewpoint {
  uri: string;
  system?: string;
  /** By default, the one who takes most as the file stands. */
  attacker?: string;
  /** Null for none; absent for the default. */
  plan?: number | null;
  whatIf: WhatIf;
  /** Set for one answer, which may take longer than the time limit. */
  solvesLonger?: boolean;
}

export interface Refusal {
  refusal: string;
}

export interface Upload {
  name: string;
  base64: string;
}

export interface Exported {
  text: string;
  /** Words for the file's name that tell it from other exports of the model. */
  qualifiers: string[];
  notice?: string;
}

/** Edits to one version of a document. */
export interface VersionedEdits {
  version: number;
  edits: TextEdit[];
  /** By URI, the edits to the model's other files that go with them. */
  elsewhere: Record<string, TextEdit[]>;
}

export interface PlanEdits extends VersionedEdits {
  /** The index that the new `defend` will have. */
  plan: number;
  /** Why the plan cannot hold all of the what-if. */
  omission?: string;
}

export interface Requests {
  /** Without `complete`, only the attack and the best edge are solved. */
  'sectree/dashboard': [Viewpoint & { complete: boolean }, Dashboard | Refusal];
  'sectree/whatIfEdits': [Viewpoint, VersionedEdits | Refusal];
  /** Saves the what-if's controls as `defend with`. An empty label gives a plan without one. */
  'sectree/planEdits': [Viewpoint & { label: string }, PlanEdits | Refusal];
  /** Here and in the next, `layer` may name a route: the two share one set of names. */
  'sectree/layerLocation': [{ uri: string; system: string; layer: string }, Location | null];
  'sectree/layerAt': [
    { uri: string; position: Position },
    { system: string; layer?: string } | null,
  ];
  /** Without `shown`, every system as the file has it. */
  'sectree/export': [{ uri: string; format: Format; shown?: Viewpoint }, Exported | Refusal];
  /** A refusal's `include` is a path from the first file's folder, to be sent in `included` by that name. */
  'sectree/import': [
    { files: Upload[]; included?: Upload[]; options: ImportOptions },
    Imported | (Refusal & { doubt?: Doubt; include?: string }),
  ];
}

export const APPLY_ANYWAY = 'Apply anyway';

export const NO_WHAT_IF: WhatIf = { seals: [], controls: [] };

/** A what-if never passes to another system, nor its budget to another attacker, as after a rename. */
export function whatIfFor(
  viewpoint: Viewpoint,
  system: string | undefined,
  attacker: string | undefined,
): WhatIf {
  if ((viewpoint.system ?? system) !== system) return NO_WHAT_IF;
  return attacker !== undefined && viewpoint.attacker === attacker
    ? viewpoint.whatIf
    : { ...viewpoint.whatIf, budget: undefined };
}
