import type { Wording } from '../../wording/wording';
import type { WhatIf } from '../what-if/what-if';

/** Three versions of one system. Where the what-if makes no difference, they are the same. */
export interface Situation {
  /** As the file has it. */
  actual: Wording;
  /** With the what-if's budget. Plans start from here, so trying one leaves the others in place. */
  unbought: Wording;
  /** With the whole what-if. */
  supposed: Wording;
  whatIf: WhatIf;
  attacker: number;
  plan?: number;
}
