// Hints stand at the end of their line, so that one that changes its width never moves the cursor.
import type { InlayHint, MarkupKind, Range } from 'vscode-languageserver';
import { anchorOf, isEdge, touches, type Statement } from '../../grammar/syntax';
import {
  boundsAt,
  edgeInto,
  HELD,
  helpfulEdge,
  isExact,
  worstLoss,
  type Bounds,
} from '../analysis/findings';
import type { Wording } from '../wording/wording';
import { purchasesOf, spentOn } from '../model/edits';
import { groupBy } from '../model/group-by';
import {
  edgesInto,
  isRoute,
  isSealable,
  OUTSIDE,
  type Control,
  type Edge,
  type Layer,
} from '../model/system';
import { explainAttacker, explainControl, explainPlan, explainRequirement } from './explanations';
import { toMarkup, type Block } from './prose';
import { overlaps, type Snapshot } from './snapshot';

export const HINT_KINDS = [
  'attack',
  'breached',
  'bestEdge',
  'edges',
  'plans',
  'controls',
  'requirements',
] as const;
export type HintKind = (typeof HINT_KINDS)[number];

/** Sets a hint apart from the code before it, also in themes that give hints no background. */
const MARKER = ' » ';

/** Past this many hints, a client wants a whole file, and tooltips on layers would be most of the answer. */
const A_SCREENFUL = 200;

interface Phrase {
  kind: HintKind;
  text: string;
  tooltip: () => Block[];
}

export function inlayHints(
  snapshot: Snapshot,
  range: Range,
  enabled: Record<HintKind, boolean>,
  kind: MarkupKind,
): InlayHint[] {
  const visible = snapshot.lines(range.start.line, range.end.line);
  const isVisible = (syntax: Statement): boolean => touches(visible, (syntax.name ?? syntax).start);

  const hinted: { syntax: Statement; phrases: Phrase[] }[] = [];
  const collect = (items: { syntax: Statement }[], phrasesOf: (index: number) => Phrase[]): void =>
    items.forEach(({ syntax }, index) => {
      if (!isVisible(syntax)) return;
      const phrases = phrasesOf(index).filter((phrase) => enabled[phrase.kind]);
      if (phrases.length > 0) hinted.push({ syntax, phrases });
    });
  for (const system of snapshot.model.systems) {
    const wording = snapshot.wording(system);
    if (!wording || !overlaps(system.syntax, visible)) continue;
    const phrases = new Phrases(snapshot, wording);
    collect(system.attackers, (index) => phrases.attacker(index));
    collect(system.layers, (index) => phrases.layer(system.layers[index]));
    const routes = system.edges.filter(isRoute);
    collect(routes, (index) => phrases.route(routes[index]));
    collect(system.controls, (index) => phrases.control(index));
    collect(system.defenses, (index) => phrases.defense(index));
    collect(system.requirements, (index) => phrases.requirement(index));
  }

  hinted.sort((a, b) => a.syntax.start - b.syntax.start);
  return [...groupBy(hinted, ({ syntax }) => snapshot.lineOf(anchorOf(syntax).start))].flatMap(
    ([line, onLine]) =>
      onLine.map(({ syntax, phrases }) => ({
        position: snapshot.document.positionAt(snapshot.lines(line).end),
        // Where statements share a line, each hint says whose it is.
        label:
          MARKER +
          (onLine.length > 1 && syntax.name ? `${syntax.name.text}: ` : '') +
          phrases.map(({ text }) => text).join(' · '),
        tooltip:
          hinted.length > A_SCREENFUL && isEdge(syntax)
            ? undefined
            : toMarkup(
                phrases.flatMap(({ tooltip }) => tooltip()),
                kind,
              ),
        paddingLeft: true,
      })),
  );
}

class Phrases {
  private readonly followed: number;
  /** For each edge and control, the defenses whose plans choose it. */
  private readonly planned: Map<Edge | Control, { defense: number }[]>;

  constructor(
    private readonly snapshot: Snapshot,
    private readonly wording: Wording,
  ) {
    const { system, findings } = wording;
    this.followed = snapshot.followedAttacker(wording);
    const choices = system.defenses.flatMap((statement, defense) => {
      const { seals, controls } = purchasesOf(
        system,
        statement,
        findings.plans[defense]?.chosen ?? [],
      );
      return [...seals, ...controls].map((item) => ({ item, defense }));
    });
    this.planned = groupBy(choices, ({ item }) => item);
  }

  attacker(index: number): Phrase[] {
    const { wording } = this;
    const { attack, bestCase } = wording.findings.attackers[index];
    if (!attack) return this.pending('attack');
    const parts = [
      isExact(attack)
        ? `takes ${wording.amount(attack)} (${wording.share(attack.lower)}) for ${wording.amount(attack.cost, 'cost')}`
        : `takes ${wording.amount(attack)}, not proven`,
      ...(bestCase ? [`best case ${wording.figure(bestCase)}`] : []),
    ];
    return [
      { kind: 'attack', text: parts.join(' · '), tooltip: () => explainAttacker(wording, index) },
    ];
  }

  layer(layer: Layer): Phrase[] {
    return [...this.breach(layer), ...(layer.ownEdge ? this.advice(layer.ownEdge) : [])];
  }

  route(route: Edge): Phrase[] {
    const { wording } = this;
    const attack = wording.findings.attackers.at(this.followed)?.attack;
    if (!attack || edgeInto(attack, route.to) !== route.index) return this.advice(route);
    const { name } = wording.system.attackers[this.followed];
    const tooltip = (): Block[] => [
      `${name} pays ${wording.amount(route.cost, 'cost')} here to enter ${wording.system.layers[route.to].name}.`,
    ];
    return [{ kind: 'breached', text: `used${this.byWhom()}`, tooltip }, ...this.advice(route)];
  }

  private byWhom(): string {
    const { attackers } = this.wording.system;
    return attackers.length > 1 ? ` by ${attackers[this.followed].name}` : '';
  }

  /** Said only of a layer that routes enter. */
  private byWhichEdge(layer: Layer, edge: Edge): string {
    const { system } = this.wording;
    if (isRoute(edge)) return ` through ${edge.name}`;
    if (edgesInto(system, layer).length === 1) return '';
    return ` from ${edge.from === OUTSIDE ? 'outside' : system.layers[edge.from].name}`;
  }

  private advice(edge: Edge): Phrase[] {
    return [...this.seal(edge), ...this.choice(edge)];
  }

  control(index: number): Phrase[] {
    const saving = this.wording.saving(index);
    const text =
      saving?.upper === 0
        ? 'alone saves nothing'
        : saving && `alone saves ${this.wording.figure(saving)}`;
    const alone: Phrase[] = text
      ? [{ kind: 'controls', text, tooltip: () => explainControl(this.wording, index) }]
      : [];
    return [...this.choice(this.wording.system.controls[index]), ...alone];
  }

  defense(index: number): Phrase[] {
    const { wording } = this;
    const defense = wording.system.defenses[index];
    if (defense.attackers.length === 0) return [];
    const [plan, before] = [
      wording.findings.plans[index],
      worstLoss(wording.findings, defense.attackers),
    ];
    if (!plan || !before) return this.pending('plans');
    const spent = spentOn(purchasesOf(wording.system, defense, plan.chosen));
    const outlay =
      defense.kind === 'edges' ? `seals ${spent}` : `spends ${wording.amount(spent, 'price')}`;
    const text = `loss ${wording.figure(before)} → ${this.outcome(plan)} · ${outlay}`;
    return [{ kind: 'plans', text, tooltip: () => explainPlan(wording, index) }];
  }

  requirement(index: number): Phrase[] {
    const { wording } = this;
    const [verdict, margin] = [wording.findings.verdicts[index], wording.findings.margins[index]];
    if (!verdict) return this.pending('requirements');
    let text =
      verdict.status === 'failed'
        ? `fails for ${wording.system.attackers[verdict.attacker].name}`
        : verdict.status;
    if (verdict.status === 'holds' && margin) {
      const { attackers } = wording.system;
      const whose = attackers.length > 1 ? ` for ${attackers[margin.attacker].name}` : '';
      text +=
        margin.budget.lower === Infinity
          ? ' at any budget'
          : ` · breaks at a budget of ${wording.figure(margin.budget, 'cost')}${whose}`;
    }
    return [{ kind: 'requirements', text, tooltip: () => explainRequirement(wording, index) }];
  }

  private breach(layer: Layer): Phrase[] {
    const { wording } = this;
    const attack = wording.findings.attackers.at(this.followed)?.attack;
    const entry = attack && edgeInto(attack, layer.index);
    if (!attack || entry === undefined) return [];
    const attacker = wording.system.attackers[this.followed];
    const edge = entry === HELD ? undefined : wording.system.edges[entry];
    const tooltip = (): Block[] => {
      const deed = edge ? `pays ${wording.amount(edge.cost, 'cost')} here` : 'starts here';
      const whole = isExact(attack) ? 'its optimal attack' : 'the best attack found so far';
      return [
        `${attacker.name} ${deed} and takes ${wording.amount(layer.prize)}, of ${wording.figure(attack.lower)} in ${whole}.`,
      ];
    };
    const by = this.byWhom();
    const text = edge ? `breached${by}${this.byWhichEdge(layer, edge)}` : `held${by}`;
    return [{ kind: 'breached', text, tooltip }];
  }

  private seal(edge: Edge): Phrase[] {
    const { wording, followed } = this;
    const own = wording.findings.attackers.at(followed);
    if (!own?.attack || !isSealable(edge)) return [];
    const best = helpfulEdge(own);
    if (best?.edge === edge.index) {
      const caveat = wording.bestCaseEdge(followed) ? ' (another in the best case)' : '';
      const text = `best edge${isExact(best) ? '' : ' so far'}: sealed → ${wording.figure(best)}${caveat}`;
      return [
        {
          kind: 'bestEdge',
          text,
          tooltip: () => [wording.bestEdge(followed), wording.detour(followed, edge)],
        },
      ];
    }
    const left = own.ranking && boundsAt(own.ranking, edge.index);
    if (!left || left.lower >= own.attack.lower) return [];
    const tooltip = (): Block[] => [
      `With ${wording.edge(edge)} sealed, the optimal attack takes ${wording.amount(left)}.`,
      wording.detour(followed, edge),
    ];
    return [{ kind: 'edges', text: `sealed → ${wording.figure(left)}`, tooltip }];
  }

  private choice(item: Edge | Control): Phrase[] {
    const defenses = this.planned.get(item);
    if (!defenses) return [];
    const tooltip = (): Block[] =>
      defenses.map(({ defense }) => `Chosen by ${this.wording.defense(defense)}.`);
    return [{ kind: 'plans', text: 'price' in item ? 'plan: buy' : 'plan: seal', tooltip }];
  }

  private outcome(bounds: Bounds): string {
    return this.wording.figure(bounds) + (isExact(bounds) ? '' : ', not proven');
  }

  private pending(kind: HintKind): Phrase[] {
    return this.snapshot.progress === 'solving'
      ? [{ kind, text: 'solving…', tooltip: () => ['The solver is at work.'] }]
      : [];
  }
}
