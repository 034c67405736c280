import type { Origin } from '../input/export-provenance';
import type { Purchases } from '../model/edits';
import type { Choice } from './focus';

/** What an export shows of a model. */
export interface View extends Choice {
  /** How the model differs from its file, in words. */
  supposition?: string;
  /** What that what-if seals and buys. */
  supposed?: Purchases;
  origin?: Origin;
}
