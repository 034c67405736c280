import { strongestAttacker, type Findings } from '../analysis/findings';
import { remarksOn } from '../wording/remarks';
import { Wording } from '../wording/wording';
import type { Model } from '../model/model';
import type { System } from '../model/system';
import { toCsv } from './csv';
import type { Format } from './formats';
import { mermaidNotice, toDot, toMermaid } from './graphs';
import { toReport } from './report/report';
import { planToShow, stage } from './stage';
import { toSvg } from './svg';

/** Each system is shown for the named attacker, or else for the one who takes most. */
export function exportAs(
  format: Format,
  model: Model,
  solved: ReadonlyMap<System, Findings>,
  attackerName?: string,
): string {
  const systems = [...solved].map(([system, findings]) => {
    const named = system.attackers.findIndex(({ name }) => name === attackerName);
    return {
      wording: new Wording(system, findings),
      attacker: named >= 0 ? named : strongestAttacker(findings),
    };
  });
  if (format === 'csv') return toCsv(systems);

  const staged = systems.map((shown) => {
    const plan = planToShow(shown.wording.system);
    return { ...shown, scene: stage(shown.wording, { attacker: shown.attacker, plan }) };
  });
  if (format !== 'html')
    return { svg: toSvg, dot: toDot, mermaid: toMermaid }[format](staged.map(({ scene }) => scene));
  return toReport(
    staged.map((chapter) => {
      const { system, findings } = chapter.wording;
      const remarks = remarksOn(model, new Map([[system, findings]]));
      return { ...chapter, warnings: remarks.filter(({ severity }) => severity === 'warning') };
    }),
  );
}

/** What the user should know about an export. */
export function noticeOn(format: Format, exported: string): string | undefined {
  return format === 'mermaid' ? mermaidNotice(exported) : undefined;
}
