// Every attacker and every `defend` always has the same lenses, mistakes or not. Only their titles
// change, so the text never jumps.
import type { CodeLens } from 'vscode-languageserver';
import { keywordSpan, isPart, type Statement } from '../../grammar/syntax';
import { helpfulEdge, isExact } from '../analysis/findings';
import type { Wording } from '../wording/wording';
import { CHOOSE_SYSTEM, SERVER_COMMANDS, SHOW_DIAGRAM, type Target } from './command-ids';
import { doubtAbout } from './plan-doubt';
import type { Snapshot } from './snapshot';
import { plural } from '../wording/lists';
import { whyNoPlan } from '../wording/obstacles';
import { isFeasible } from '../analysis/plan';
import { changeByPlan } from '../analysis/losses/savings';
import { sizeOf } from '../model/selection';

export function codeLenses(snapshot: Snapshot, withDiagram: boolean): CodeLens[] {
  const names = new Set<string>();
  return snapshot.shownSystems.flatMap((system) => {
    const wording = snapshot.wording(system);
    const titled = (action: string, result: (wording: Wording) => string | undefined): string => {
      if (!wording) return `${action}: waiting for a fix`;
      const unanswered = snapshot.progress === 'solving' ? 'solving…' : 'not solved';
      return `${action}: ${result(wording) ?? unanswered}`;
    };
    // The name of a copied system would lead to the original.
    const isCopy = names.has(system.name);
    names.add(system.name);
    const place = isCopy
      ? { position: snapshot.range(system.syntax).start }
      : { system: system.name };
    const lenses = (
      syntax: Statement,
      subject: Partial<Target>,
      titles: Record<string, string>,
    ): CodeLens[] => {
      if (!snapshot.isHere(syntax)) return [];
      return Object.entries(titles).map(([command, title]) => ({
        range: snapshot.range(keywordSpan(syntax)),
        command: {
          title,
          command,
          arguments: [{ uri: snapshot.document.uri, ...place, ...subject } satisfies Target],
        },
      }));
    };

    return [
      ...system.attackers.flatMap(({ syntax, name }, index) =>
        lenses(
          syntax,
          { attacker: name },
          {
            [SERVER_COMMANDS.computeAttack]: titled('Compute optimal attack', (known) =>
              attackTitle(known, index),
            ),
            [SERVER_COMMANDS.goToBestEdge]: titled('Best edge to seal', (known) =>
              edgeTitle(known, index),
            ),
            ...(withDiagram && { [SHOW_DIAGRAM]: 'Show diagram' }),
          },
        ),
      ),
      ...system.defenses.flatMap(({ syntax }, index) =>
        lenses(
          syntax,
          { defense: index },
          {
            [SERVER_COMMANDS.computePlan]: titled('Compute plan', (known) =>
              planTitle(known, index),
            ),
            [SERVER_COMMANDS.applyPlan]: titled('Apply plan', (known) =>
              purchaseTitle(known, index),
            ),
          },
        ),
      ),
    ];
  });
}

/** Says in which of the `count` systems that include this part it is shown. */
export function partLens(snapshot: Snapshot, shown: string, count: number): CodeLens[] {
  const part = snapshot.file.statements.find(isPart);
  if (!part) return [];
  const command = {
    title: `Shown in ${shown}: choose among ${count} systems`,
    command: CHOOSE_SYSTEM,
    arguments: [{ uri: snapshot.document.uri } satisfies Target],
  };
  return [{ range: snapshot.range(keywordSpan(part)), command }];
}

function attackTitle(wording: Wording, attacker: number): string | undefined {
  const { attack } = wording.findings.attackers[attacker];
  return (
    attack &&
    `${wording.figure(attack)} of ${wording.figure(wording.system.totalPrize)}${isExact(attack) ? '' : ', not proven'}`
  );
}

function edgeTitle(wording: Wording, attacker: number): string | undefined {
  const own = wording.findings.attackers[attacker];
  const { attack, bestEdge } = own;
  if (!attack || bestEdge === undefined) return undefined;
  if (bestEdge === null) return 'none can be sealed';
  if (bestEdge.lower >= attack.upper) return 'none helps';
  const doubt = isExact(bestEdge) && helpfulEdge(own) ? '' : ', not proven';
  return `${wording.system.edges[bestEdge.edge].name} → ${wording.figure(bestEdge)}${doubt}`;
}

function planTitle(wording: Wording, defense: number): string | undefined {
  if (wording.system.attackers.length === 0) return 'no attacker';
  const plan = wording.findings.plans[defense];
  if (plan && !isFeasible(plan))
    return whyNoPlan(wording, wording.system.defenses[defense], plan).phrase;
  const before = changeByPlan(wording, defense)?.before;
  return (
    plan &&
    before &&
    `${wording.figure(before)} → ${wording.figure(plan)}${wording.period}${isExact(plan) ? '' : ', not proven'}`
  );
}

function purchaseTitle(wording: Wording, index: number): string | undefined {
  const [defense, plan] = [wording.system.defenses[index], wording.findings.plans[index]];
  if (!plan) return undefined;
  const count = sizeOf(plan);
  if (count === 0) return 'nothing to change';
  const action =
    defense.kind === 'edges' ? `seal ${plural(count, 'edge')}` : `buy ${plural(count, 'control')}`;
  return doubtAbout(wording, defense, plan) ? `${action}, not proven` : action;
}
