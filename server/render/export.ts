import type { Findings } from '../analysis/findings';
import type { Model } from '../model/model';
import type { System } from '../model/system';
import { Wording } from '../wording/wording';
import { toCsv } from './csv';
import { focusOn } from './focus';
import type { Format } from './formats';
import { mermaidNotice, toDot, toMermaid } from './graphs';
import { toReport } from './report/report';
import { buildScene } from './build-scene';
import { toSvg } from './svg';
import type { View } from './view';

export function exportAs(
  format: Format,
  model: Model,
  solved: ReadonlyMap<System, Findings>,
  view: View = {},
): string {
  const systems = [...solved].map(([system, findings]) =>
    focusOn(new Wording(system, findings), view),
  );
  if (format === 'csv') return toCsv(systems, view);
  if (format === 'html') return toReport(model, systems, view);
  // A what-if's controls are marked as the plan that they are.
  const supposed = view.supposed && { ...view.supposed, controls: [] };
  const scenes = systems.map(({ wording, attacker, plan }) =>
    buildScene(wording, { supposition: view.supposition, supposed, attacker, plan }),
  );
  return { svg: toSvg, dot: toDot, mermaid: toMermaid }[format](scenes);
}

/** What the user should know about an export. */
export function noticeOn(format: Format, exported: string): string | undefined {
  return format === 'mermaid' ? mermaidNotice(exported) : undefined;
}
