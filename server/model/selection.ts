// What a plan does, by index: it seals edges or it buys controls.
export type Selection = SealSelection | ControlSelection;

export interface SealSelection {
  kind: 'seals';
  edges: number[];
}

export interface ControlSelection {
  kind: 'controls';
  controls: number[];
}

/** Its edges or its controls, for callers who need not know which. */
export function indexesOf(selection: Selection): number[] {
  return selection.kind === 'seals' ? selection.edges : selection.controls;
}

export function sizeOf(selection: Selection): number {
  return indexesOf(selection).length;
}
