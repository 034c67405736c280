// Which of the plans on show a what-if tries.
import type { Plans } from '../../server/features/dashboard/plans';
import type { WhatIf } from '../../server/features/what-if/what-if';

export function isTried(purchases: WhatIf, whatIf: WhatIf): boolean {
  return (['seals', 'controls'] as const).every(
    (list) =>
      purchases[list].length === whatIf[list].length &&
      purchases[list].every((name) => whatIf[list].includes(name)),
  );
}

/** What is not proven about the plan or the step that is being tried. */
export function doubtAboutTried({ rows, frontier }: Plans, whatIf: WhatIf): string | undefined {
  if (whatIf.defense !== undefined) {
    const { purchases, doubt } = rows.find(({ defense }) => defense === whatIf.defense) ?? {};
    return purchases && isTried(purchases, whatIf) ? doubt : undefined;
  }
  const isStep = frontier?.steps.some(({ purchases }) => isTried(purchases, whatIf));
  return isStep && whatIf.controls.length > 0 ? frontier?.doubt : undefined;
}
