import type { Drawing } from './markup';

export interface DrawnDiagram extends Drawing {
  /** What the picture lacks, in sentences. */
  omissions: string[];
}
