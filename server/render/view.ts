import type { Origin } from '../files/origin';
import type { Purchases } from '../model/purchases';
import type { Choice } from './focus';

/** What an export shows of a model. */
export interface View extends Choice {
  /** A what-if in words, with the loss under it. The model's own figures are those of today. */
  supposition?: string;
  /** What that what-if seals and buys. */
  supposed?: Purchases;
  origin?: Origin;
}
