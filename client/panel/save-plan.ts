// Asks the user what is needed to save a what-if as a plan.
import * as vscode from 'vscode';
import { withoutLinks } from '../../server/features/explanations/prose';
import type { PlanEdits, Refusal, Viewpoint } from '../../server/lsp/protocol';
import type { Server } from '../server';

const { window } = vscode;
const SAVE_CONTROLS = 'Save the controls';

/** Absent where the user cancels, or has been told why nothing can be saved. */
export async function askToSavePlan(
  server: Server,
  viewpoint: Viewpoint,
): Promise<PlanEdits | undefined> {
  const editsFor = (label: string): Promise<PlanEdits | Refusal> =>
    server.ask('sectree/planEdits', { ...viewpoint, label });
  const unlabelled = unlessRefused(await editsFor(''));
  if (!unlabelled || !(await mayOmit(unlabelled))) return undefined;
  const label = await window.showInputBox({
    title: 'Save the what-if as a plan',
    prompt: 'The label by which reports name the plan.',
    placeHolder: 'Our proposal',
    ignoreFocusOut: true,
    async validateInput(typed) {
      const result = await editsFor(typed);
      return 'refusal' in result ? withoutLinks(result.refusal) : undefined;
    },
  });
  return label === undefined ? undefined : unlessRefused(await editsFor(label));
}

function unlessRefused(result: PlanEdits | Refusal): PlanEdits | undefined {
  if (!('refusal' in result)) return result;
  void window.showErrorMessage(withoutLinks(result.refusal));
  return undefined;
}

async function mayOmit({ omission }: PlanEdits): Promise<boolean> {
  if (omission === undefined) return true;
  const answer = await window.showWarningMessage(
    'This what-if cannot be saved whole.',
    { modal: true, detail: `${omission} The rest stays in the panel as a what-if.` },
    SAVE_CONTROLS,
  );
  return answer === SAVE_CONTROLS;
}
