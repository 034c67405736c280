// What a control needs and what stands in its way, in the model's own labels.
import { exclusionOf, withNeeds } from '../model/purchase-rules';
import { spentOn } from '../model/edits';
import type { PlainLanguage } from '../wording/plain-language';
import type { Wording } from '../wording/wording';

interface Words {
  wording: Wording;
  plain: PlainLanguage;
}

/** What else would have to be bought with it. */
export function describeNeeds({ wording, plain }: Words, control: number): string | undefined {
  const all = wording.system.controls;
  const controls = withNeeds(all, all[control].needs).map((needed) => all[needed]);
  if (controls.length === 0) return undefined;
  return `It needs ${plain.names(controls)}, for ${wording.amount(spentOn({ seals: [], controls }), 'price')} more.`;
}

/** Why it cannot be bought besides the controls in place and those `chosen`. Absent where it can. */
export function describeExclusion(
  { wording, plain }: Words,
  wanted: number,
  chosen?: ReadonlySet<number>,
): string | undefined {
  const { controls } = wording.system;
  const exclusion = exclusionOf(controls, wanted, chosen);
  if (!exclusion) return undefined;
  const [control, rival] = [controls[exclusion.control], controls[exclusion.rival]];
  const subject = exclusion.control === wanted ? 'It' : `It needs ${plain.names([control])}, which`;
  const standing = rival.bought ? ', already in place' : '';
  return `${subject} cannot be had together with ${plain.names([rival])}${standing}.`;
}
