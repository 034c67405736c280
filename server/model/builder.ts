// Builds one system from its syntax. It always succeeds: mistakes are noted and worked around.
import Fraction from 'fraction.js';
import type { ClauseKeyword } from '../../grammar/keywords';
import { mistake, quote, replaceWith, type Mistake } from '../../grammar/mistake';
import {
  anchorOf,
  clauseOf,
  flatten,
  type Atom,
  type Clause,
  type Statement,
} from '../../grammar/syntax';
import { asRangeEnd } from '../../grammar/text';
import { explainBadAmount, parseAmount } from './amount';
import { checkCompleteness, checkRepeats } from './completeness';
import { groupBy } from './group-by';
import { arrange, type Hierarchy } from './hierarchy';
import { Ledger } from './ledger';
import { declareNames, declaredName, DEFAULT_ATTACKER, type Scope } from './names';
import { fractionToSource } from './quantity';
import {
  DIMENSION_OF,
  OUTSIDE,
  REASON_PLACEHOLDER,
  type Attacker,
  type Control,
  type Defense,
  type Dimension,
  type Edge,
  type Layer,
  type Named,
  type Requirement,
  type System,
  type Unit,
} from './system';

const DEFAULT_TRIVIAL_PERCENT = new Fraction(25);

/** A valid amount to use as the budget of one attacker, or of all. Where there is none, it makes one. */
export interface BudgetOverride {
  amount: string;
  attacker?: string;
}

export class SystemBuilder {
  private readonly statements: Statement[];
  private readonly byKeyword: Map<string, Statement[]>;
  private readonly ledgers: Record<Dimension, Ledger>;
  private readonly layerNames: Scope;
  private readonly attackerNames: Scope;
  private readonly hierarchy: Hierarchy;

  constructor(
    private readonly syntax: Statement,
    private readonly mistakes: Mistake[],
    private readonly override?: BudgetOverride,
  ) {
    this.statements = flatten(syntax.block?.statements ?? []);
    this.byKeyword = groupBy(this.statements, ({ keyword }) =>
      keyword === 'budget' ? 'attacker' : keyword,
    );
    this.ledgers = {
      cost: new Ledger('cost', mistakes),
      prize: new Ledger('prize', mistakes),
      price: new Ledger('price', mistakes),
    };
    this.layerNames = declareNames('layer', this.all('layer'), mistakes);
    this.attackerNames = declareNames('attacker', this.all('attacker'), mistakes);
    this.hierarchy = arrange(this.all('layer'), this.layerNames, mistakes);
  }

  build(): Omit<System, 'valid'> {
    for (const statement of this.statements) {
      if (statement.keyword !== 'units') checkCompleteness(statement, this.mistakes);
      this.enterAmounts(statement);
    }
    this.ledgers.cost.enter(this.overriddenBudget());
    const layers = this.layers();
    const edges = this.edges(layers);
    const attackers = this.attackers();
    const totalPrize = layers.reduce((sum, layer) => sum + layer.prize, 0);
    return {
      ...named(this.syntax),
      layers,
      edges,
      attackers,
      controls: this.controls(edges),
      defenses: this.all('defend').map((syntax) => this.defense(syntax, attackers)),
      requirements: this.all('require').map((syntax) =>
        this.requirement(syntax, attackers, totalPrize),
      ),
      units: this.units(),
      trivialShare: this.trivialPercent().div(100),
      totalPrize,
      hasRanges:
        edges.some((edge) => edge.cost < edge.bestCaseCost) ||
        layers.some((layer) => layer.bestCasePrize < layer.prize),
    };
  }

  /** A plain `budget` counts as an attacker. */
  private all(keyword: Statement['keyword']): Statement[] {
    return this.byKeyword.get(keyword) ?? [];
  }

  private enterAmounts({ keyword, clauses }: Statement): void {
    if (keyword === 'units' || keyword === 'require') return;
    for (const clause of clauses) {
      const dimension = DIMENSION_OF[clause.keyword];
      if (!dimension) continue;
      this.ledgers[dimension].enter(clause.value, keyword === 'layer' && !clause.high);
      this.ledgers[dimension].enter(clause.high);
    }
  }

  private layers(): Layer[] {
    const { parentPosition, indexAt, size } = this.hierarchy;
    const layers = new Array<Layer>(indexAt.length);
    this.all('layer').forEach((syntax, position) => {
      const index = indexAt[position];
      const [bestCasePrize, prize] = this.estimate(clauseOf(syntax, 'prize'), 'prize', 0);
      layers[index] = {
        name: syntax.name?.text ?? '',
        label: syntax.label?.text,
        syntax,
        index,
        fileOrder: position,
        parent: parentPosition[position] === OUTSIDE ? OUTSIDE : indexAt[parentPosition[position]],
        end: index + size[position],
        ownEdge: undefined,
        prize,
        bestCasePrize,
        enclosedPrize: prize,
        acceptance: acceptanceOf(syntax),
      };
    });
    for (const { parent, enclosedPrize } of layers.toReversed()) {
      if (parent !== OUTSIDE) layers[parent].enclosedPrize += enclosedPrize;
    }
    return layers;
  }

  private edges(layers: Layer[]): Edge[] {
    return layers.map((layer) => {
      const { name, label, syntax, index, fileOrder, parent } = layer;
      const [cost, bestCaseCost] = this.estimate(clauseOf(syntax, 'cost'), 'cost', NaN);
      const fixed = clauseOf(syntax, 'fixed') !== undefined;
      const via = valueOf(syntax, 'via')?.text;
      layer.ownEdge = {
        name,
        label,
        syntax,
        index,
        fileOrder,
        from: parent,
        to: index,
        cost,
        bestCaseCost,
        fixed,
        via,
      };
      return layer.ownEdge;
    });
  }

  private estimate(
    clause: Clause | undefined,
    dimension: Dimension,
    absent: number,
  ): [number, number] {
    if (!clause) return [absent, absent];
    const ledger = this.ledgers[dimension];
    const high = ledger.summand(clause.high ?? clause.value);
    if (!clause.high || !clause.value) return [high, high];
    const low = ledger.single(clause.value);
    if (low > high) {
      const at = { start: clause.value.start, end: clause.high.end };
      const turned = `${clause.high.text}..${asRangeEnd(clause.value.text)}`;
      const message = `A range runs from low to high. Write ${quote(turned)}.`;
      this.mistakes.push(mistake('reversed-range', at, message, replaceWith(at, turned)));
    }
    return [low, high];
  }

  private attackers(): Attacker[] {
    const { cost } = this.ledgers;
    const other = this.overriddenBudget();
    const declared = this.all('attacker').map((syntax) => {
      const name = declaredName(syntax);
      const isOverridden = other && (this.override?.attacker ?? name) === name;
      return {
        ...named(syntax),
        budget: cost.single(isOverridden ? other : valueOf(syntax, 'budget')),
        inside: [this.layerNamed(valueOf(syntax, 'inside'))].filter((layer) => layer !== OUTSIDE),
      };
    });
    if (declared.length > 0 || !other) return declared;
    return [
      { name: DEFAULT_ATTACKER, syntax: this.syntax, budget: cost.single(other), inside: [] },
    ];
  }

  private overriddenBudget(): Atom | undefined {
    return this.override && { ...anchorOf(this.syntax), text: this.override.amount };
  }

  private controls(edges: Edge[]): Control[] {
    declareNames('control', this.all('control'), this.mistakes);
    return edges
      .flatMap((owner) =>
        (owner.syntax.block?.statements ?? [])
          .filter((syntax) => syntax.keyword === 'control')
          .map((syntax) => ({
            ...named(syntax),
            edge: owner.index,
            adds: this.ledgers.cost.summand(valueOf(syntax, 'adds')),
            price: this.ledgers.price.summand(valueOf(syntax, 'price')),
          })),
      )
      .sort((a, b) => a.syntax.start - b.syntax.start);
  }

  private defense(syntax: Statement, everyone: Attacker[]): Defense {
    const attackers = this.attackersMeant(syntax, everyone);
    const spend = valueOf(syntax, 'spend');
    if (spend) return { syntax, attackers, kind: 'spend', limit: this.ledgers.price.single(spend) };
    const edges = valueOf(syntax, 'edges');
    const count = this.unscaled(edges);
    if (edges && count && count.d !== 1n) {
      const message = `A number of edges is a whole number, but ${quote(edges.text)} is not.`;
      this.mistakes.push(mistake('invalid-amount', edges, message));
    }
    return {
      syntax,
      attackers,
      kind: 'edges',
      limit: Math.min(count?.valueOf() ?? NaN, Number.MAX_SAFE_INTEGER),
    };
  }

  private requirement(syntax: Statement, everyone: Attacker[], totalPrize: number): Requirement {
    const attackers = this.attackersMeant(syntax, everyone);
    const safe = valueOf(syntax, 'safe');
    if (safe) return { syntax, attackers, kind: 'safe', layer: this.layerNamed(safe) };
    const clause = clauseOf(syntax, 'prize');
    const written = this.unscaled(clause?.value);
    if (!written || !Number.isSafeInteger(totalPrize))
      return { syntax, attackers, kind: 'prize', limit: NaN };
    const steps = clause?.percent
      ? written.mul(BigInt(totalPrize)).div(100)
      : written.mul(this.ledgers.prize.scale);
    // Prizes are whole steps, so rounding the limit down changes no verdict.
    return {
      syntax,
      attackers,
      kind: 'prize',
      limit: Math.min(Number(steps.n / steps.d), Number.MAX_SAFE_INTEGER),
      stated:
        clause?.percent || steps.d !== 1n || steps.gt(Number.MAX_SAFE_INTEGER)
          ? fractionToSource(written) + (clause?.percent ? '%' : '')
          : undefined,
    };
  }

  private attackersMeant(syntax: Statement, everyone: Attacker[]): number[] {
    const one = this.attackerNames.resolve(valueOf(syntax, 'for'));
    return one === undefined ? [...everyone.keys()] : [one];
  }

  private layerNamed(name: Atom | undefined): number {
    const position = this.layerNames.resolve(name);
    return position === undefined ? OUTSIDE : this.hierarchy.indexAt[position];
  }

  private units(): Record<Dimension, Unit> {
    const clauses = this.settings('units');
    const unit = (dimension: Dimension): Unit => ({
      label: clauses.find((clause) => clause.keyword === dimension)?.value?.text,
      scale: this.ledgers[dimension].scale,
    });
    return { cost: unit('cost'), prize: unit('prize'), price: unit('price') };
  }

  private trivialPercent(): Fraction {
    return this.unscaled(this.settings('trivial').at(0)?.value) ?? DEFAULT_TRIVIAL_PERCENT;
  }

  /** The clauses of statements that set something for the whole system, and so only once. */
  private settings(keyword: 'units' | 'trivial'): Clause[] {
    const clauses = this.all(keyword).flatMap((statement) => statement.clauses);
    checkRepeats(
      clauses.filter((clause) => clause.value),
      this.mistakes,
    );
    return clauses;
  }

  /** An amount that is only compared, and so need not share a scale. */
  private unscaled(atom: Atom | undefined): Fraction | undefined {
    const value = atom && parseAmount(atom.text);
    if (atom && !value) this.mistakes.push(explainBadAmount(atom));
    return value;
  }
}

function named(syntax: Statement): Named {
  return { name: declaredName(syntax) ?? '', label: syntax.label?.text, syntax };
}

function acceptanceOf(syntax: Statement): string | undefined {
  const reason = valueOf(syntax, 'accept')?.text;
  return reason === REASON_PLACEHOLDER ? undefined : reason;
}

function valueOf(statement: Statement, keyword: ClauseKeyword): Atom | undefined {
  return clauseOf(statement, keyword)?.value;
}
