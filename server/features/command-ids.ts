// The commands behind lenses. Their IDs and argument are released: add, but never rename.
import type { Position } from 'vscode-languageserver';

export const SERVER_COMMANDS = {
  computeAttack: 'sectree.computeAttack',
  goToBestEdge: 'sectree.goToBestEdge',
  computePlan: 'sectree.computePlan',
  applyPlan: 'sectree.applyPlan',
} as const;

/** Asks in which of the systems that include a part it is to be shown. */
export const CHOOSE_SYSTEM = 'sectree.chooseSystem';

/** Owned by the VS Code client, and offered to no other. */
export const SHOW_DIAGRAM = 'sectree.showDiagram';

/** A command's one argument. A lens gives names; the palette gives the cursor's position. */
export interface Target {
  uri: string;
  system?: string;
  attacker?: string;
  /** Which of the system's `defend` statements, from 0. */
  defense?: number;
  position?: Position;
}
