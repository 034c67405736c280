// Builds a system's controls, and puts those that are bought into effect.
import Fraction from 'fraction.js';
import { mistake, replaceWith, type Mistake } from '../../../grammar/mistake';
import { quote } from '../../../grammar/phrasing';
import { clauseOf, isEdge, keywordSpan, type Statement } from '../../../grammar/syntax';
import type { SystemAmounts } from './system-amounts';
import type { Scope } from '../names';
import type { Control, Edge, Layer } from '../system';

/** Effects as they are written: `adds` and `cuts`, and the layer or route that they act on. */
interface Placement {
  effects: Statement;
  target: Statement;
  percent?: Fraction;
}

const WHOLE = new Fraction(100);

export class ControlBuilder {
  private readonly placements = new Map<Statement, Placement[]>();

  /** Finds where each control acts. That comes before any amount is read, as a cut can change a scale. */
  constructor(
    private readonly controls: Statement[],
    /** The layers and the routes, each in the order of their scope. */
    private readonly targets: { statements: Statement[]; names: Scope }[],
    private readonly amounts: SystemAmounts,
    private readonly mistakes: Mistake[],
  ) {
    const hosts = new Map<Statement, Statement>();
    for (const { statements } of controls.length > 0 ? targets : []) {
      for (const host of statements)
        for (const inner of host.block?.statements ?? [])
          if (!isEdge(inner)) hosts.set(inner, host);
    }
    for (const control of controls) {
      const host = hosts.get(control);
      const placements = host ? this.placeIn(host, control) : this.placeByName(control);
      for (const placement of placements) this.readCut(placement);
      this.placements.set(control, placements);
    }
  }

  /** Changes the costs and prizes that bought controls act on. */
  build(layers: Layer[], edges: Edge[]): Control[] {
    if (this.controls.length === 0) return [];
    const layerOf = new Map(layers.map((layer) => [layer.syntax, layer]));
    const edgeOf = new Map(edges.map((edge) => [edge.syntax, edge]));
    const controls = this.controls.map((syntax) => {
      const price = clauseOf(syntax, 'price');
      const control: Control = {
        name: syntax.name?.text ?? '',
        label: syntax.label?.text,
        syntax,
        raises: [],
        cuts: [],
        price: price ? this.amounts.price.summand(price.value) : 0,
        bought: clauseOf(syntax, 'bought') !== undefined,
        needs: [],
        excludes: [],
      };
      for (const { effects, target, percent } of this.placements.get(syntax) ?? []) {
        const edge = edgeOf.get(target);
        const layer = layerOf.get(target);
        const adds = clauseOf(effects, 'adds');
        if (adds && edge) {
          const { low, high, estimate } = this.amounts.range(adds, 'cost');
          control.raises.push({ edge: edge.index, adds: low, bestCaseAdds: high, estimate });
        } else if (adds && layer) {
          const message = `${quote(layer.name)} has no edge of its own to add to. Put this on a route into it.`;
          this.mistakes.push(mistake('misplaced-property', adds, message));
        }
        if (percent && layer)
          control.cuts.push({
            layer: layer.index,
            percent,
            prize: afterCut(layer.prize, percent),
            bestCasePrize: afterCut(layer.bestCasePrize, percent),
          });
      }
      return control;
    });
    putIntoEffect(
      controls.filter(({ bought }) => bought),
      layers,
      edges,
    );
    return controls;
  }

  private placeIn(host: Statement, control: Statement): Placement[] {
    const stray = control.block?.statements.find(({ keyword }) => keyword === 'on');
    if (stray) {
      const message = `A control in a ${host.keyword} acts there. To act in several places, move it directly into the system.`;
      this.mistakes.push(mistake('misplaced-statement', keywordSpan(stray), message));
    }
    return [{ effects: control, target: host }];
  }

  private placeByName(control: Statement): Placement[] {
    if (!control.damaged && (clauseOf(control, 'adds') ?? clauseOf(control, 'cuts'))) {
      const message =
        "A control with an effect of its own belongs in the layer or route that it protects. In a system it lists its effects, as in '{ on desk adds 8 }'.";
      this.mistakes.push(mistake('misplaced-statement', keywordSpan(control), message));
    }
    return (control.block?.statements ?? []).flatMap((effects) => {
      const name = clauseOf(effects, 'on')?.value;
      if (!name) return [];
      const { statements, names } =
        this.targets.find((own) => own.names.find(name.text) !== undefined) ?? this.targets[0];
      const position = names.resolve(name);
      return position === undefined ? [] : { effects, target: statements[position] };
    });
  }

  private readCut(placement: Placement): void {
    const cuts = clauseOf(placement.effects, 'cuts');
    const percent = this.amounts.unscaled(cuts?.value);
    if (!cuts?.value || !percent) return;
    if (placement.target.keyword === 'route') {
      const message = "A route has no prize to cut. Put 'cuts' on the layer that it leads to.";
      this.mistakes.push(mistake('misplaced-property', cuts, message));
    } else if (percent.gt(WHOLE)) {
      const message = 'A control cuts at most 100% of a prize.';
      this.mistakes.push(
        mistake('invalid-amount', cuts.value, message, replaceWith(cuts.value, '100')),
      );
    } else {
      placement.percent = percent;
      this.amounts.enterCut(
        clauseOf(placement.target, 'prize'),
        WHOLE.sub(percent).div(WHOLE),
        cuts.value,
      );
    }
  }
}

function afterCut(prize: number, percent: Fraction): number {
  if (!Number.isSafeInteger(prize)) return NaN;
  const { n, d } = WHOLE.sub(percent).div(WHOLE);
  return Number((BigInt(prize) * n) / d);
}

function putIntoEffect(bought: Control[], layers: Layer[], edges: Edge[]): void {
  const largestCuts = new Map<Layer, Fraction>();
  for (const { raises, cuts } of bought) {
    for (const { edge, adds, bestCaseAdds } of raises) {
      edges[edge].cost += adds;
      edges[edge].bestCaseCost += bestCaseAdds;
      edges[edge].added += adds;
    }
    for (const { layer, percent } of cuts)
      if (percent.gt(largestCuts.get(layers[layer]) ?? 0)) largestCuts.set(layers[layer], percent);
  }
  for (const [layer, percent] of largestCuts) {
    layer.prize = afterCut(layer.prize, percent);
    layer.bestCasePrize = afterCut(layer.bestCasePrize, percent);
  }
}
