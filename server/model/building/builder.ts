// Builds one system from its syntax. It always succeeds: mistakes are noted and worked around.
import Fraction from 'fraction.js';
import type { ClauseKeyword } from '../../../grammar/keywords';
import { mistake, type Mistake } from '../../../grammar/mistake';
import { quote } from '../../../grammar/phrasing';
import {
  anchorOf,
  clauseOf,
  flatten,
  namesListed,
  type Atom,
  type Clause,
  type Statement,
} from '../../../grammar/syntax';
import { SystemAmounts, type Range } from './system-amounts';
import { checkCompleteness, checkRates, checkRepeats } from './completeness';
import { linkControls } from './control-rules';
import { ControlBuilder } from './controls';
import { groupBy } from '../group-by';
import { hierarchyOf, type Hierarchy } from './hierarchy';
import { declareNames, declaredName, DEFAULT_ATTACKER, type Scope } from '../names';
import { fractionToSource } from '../quantity';
import {
  OUTSIDE,
  REASON_PLACEHOLDER,
  type Attacker,
  type Defense,
  type Dimension,
  type Edge,
  type Layer,
  type Named,
  type Requirement,
  type System,
  type Unit,
} from '../system';
import { buildEdges } from './edges';

const NO_PRIZE: Range = { low: 0, high: 0 };
const DEFAULT_TRIVIAL_PERCENT = new Fraction(25);

/** A valid amount to use as the budget of one attacker, or of all. Where there is none, it makes one. */
export interface BudgetOverride {
  amount: string;
  attacker?: string;
}

export class SystemBuilder {
  private readonly statements: Statement[];
  private readonly byKeyword: Map<string, Statement[]>;
  private readonly amounts: SystemAmounts;
  private readonly layerNames: Scope;
  private readonly routeNames: Scope;
  private readonly attackerNames: Scope;
  private readonly controlNames: Scope;
  private readonly hierarchy: Hierarchy;

  constructor(
    private readonly text: string,
    private readonly syntax: Statement,
    private readonly outermost: Statement[],
    private readonly mistakes: Mistake[],
    private readonly override?: BudgetOverride,
  ) {
    this.statements = flatten(outermost);
    this.byKeyword = groupBy(this.statements, ({ keyword }) =>
      keyword === 'budget' ? 'attacker' : keyword,
    );
    this.amounts = new SystemAmounts(text, syntax, this.all('estimate'), mistakes);
    this.layerNames = declareNames('layer', this.all('layer'), mistakes);
    this.routeNames = declareNames('route', this.all('route'), mistakes, this.layerNames);
    this.attackerNames = declareNames('attacker', this.all('attacker'), mistakes);
    this.controlNames = declareNames('control', this.all('control'), mistakes);
    this.hierarchy = hierarchyOf(this.all('layer'), this.layerNames, mistakes);
  }

  build(): Omit<System, 'valid' | 'included'> {
    const needs = this.all('control').flatMap((control) => namesListed(control, 'needs'));
    const needed = new Set(needs.map(({ text }) => text));
    for (const statement of this.statements) {
      if (statement.keyword !== 'units') checkCompleteness(statement, needed, this.mistakes);
      this.amounts.enter(statement);
    }
    checkRates(this.all('attacker'), this.mistakes);
    this.amounts.cost.enter(this.overriddenBudget());
    const controlBuilder = this.controlBuilder();
    const layers = this.layers();
    const edges = this.edges(layers);
    const attackers = this.attackers();
    const totalPrize = layers.reduce((sum, layer) => sum + layer.prize, 0);
    const controls = controlBuilder.build(layers, edges);
    linkControls(controls, this.controlNames, this.mistakes);
    sumEnclosedPrizes(layers);
    return {
      ...named(this.syntax),
      statements: this.outermost,
      layers,
      edges,
      hasNeeds: edges.some(({ needs }) => needs.length > 0),
      hasRoutes: this.all('route').length > 0,
      attackers,
      controls,
      estimates: this.amounts.estimates,
      defenses: this.all('defend').map((syntax) => this.defense(syntax, attackers)),
      requirements: this.all('require').map((syntax) =>
        this.requirement(syntax, attackers, totalPrize),
      ),
      units: this.units(),
      trivialShare: this.trivialPercent().div(100),
      totalPrize,
      hasRanges:
        attackers.some((attacker) => attacker.bestCaseBudget < attacker.budget) ||
        edges.some((edge) => edge.cost < edge.bestCaseCost) ||
        layers.some((layer) => layer.bestCasePrize < layer.prize),
    };
  }

  /** A plain `budget` counts as an attacker. */
  private all(keyword: Statement['keyword']): Statement[] {
    return this.byKeyword.get(keyword) ?? [];
  }

  private layers(): Layer[] {
    const { parentPosition, indexAt, size } = this.hierarchy;
    const layers = new Array<Layer>(indexAt.length);
    this.all('layer').forEach((syntax, position) => {
      const index = indexAt[position];
      const clause = clauseOf(syntax, 'prize');
      const stated = clause ? this.amounts.range(clause, 'prize') : NO_PRIZE;
      layers[index] = {
        name: syntax.name?.text ?? '',
        label: syntax.label?.text,
        syntax,
        index,
        fileOrder: position,
        parent: parentPosition[position] === OUTSIDE ? OUTSIDE : indexAt[parentPosition[position]],
        end: index + size[position],
        ownEdge: undefined,
        estimate: stated.estimate,
        prize: stated.high,
        bestCasePrize: stated.low,
        statedPrize: stated,
        enclosedPrize: 0,
        acceptance: acceptanceOf(syntax),
      };
    });
    return layers;
  }

  private edges(layers: Layer[]): Edge[] {
    const { text, syntax: system, statements, amounts, mistakes } = this;
    const names = { layers: this.layerNames, routes: this.routeNames };
    const layerNamed = (name: Atom): Layer | undefined => layers[this.layerNamed(name)];
    return buildEdges(
      {
        text,
        system,
        statements,
        layers,
        layersInFile: this.hierarchy.indexAt,
        layerNamed,
        names,
        amounts,
        mistakes,
      },
      this.all('route'),
    );
  }

  private attackers(): Attacker[] {
    const other = this.overriddenBudget();
    const amount = other && this.amounts.cost.single(other);
    const declared = this.all('attacker').map((syntax): Attacker => {
      const name = declaredName(syntax);
      const isOverridden = amount !== undefined && (this.override?.attacker ?? name) === name;
      const { low, high } = isOverridden
        ? { low: amount, high: amount }
        : this.amounts.budget(clauseOf(syntax, 'budget'));
      return {
        ...named(syntax),
        budget: high,
        bestCaseBudget: low,
        rate: this.amounts.unscaled(valueOf(syntax, 'rate')),
        wants: clauseOf(syntax, 'wants') && this.layersListed(syntax, 'wants'),
        ignores: this.layersListed(syntax, 'ignores'),
        inside: this.layersListed(syntax, 'inside'),
      };
    });
    if (declared.length > 0 || amount === undefined) return declared;
    return [
      {
        name: DEFAULT_ATTACKER,
        syntax: this.syntax,
        budget: amount,
        bestCaseBudget: amount,
        ignores: [],
        inside: [],
      },
    ];
  }

  private layersListed(syntax: Statement, keyword: ClauseKeyword): number[] {
    return namesListed(syntax, keyword)
      .map((name) => this.layerNamed(name))
      .filter((layer) => layer !== OUTSIDE);
  }

  private overriddenBudget(): Atom | undefined {
    return this.override && { ...anchorOf(this.syntax), text: this.override.amount };
  }

  private controlBuilder(): ControlBuilder {
    const targets = [
      { statements: this.all('layer'), names: this.layerNames },
      { statements: this.all('route'), names: this.routeNames },
    ];
    return new ControlBuilder(this.all('control'), targets, this.amounts, this.mistakes);
  }

  private defense(syntax: Statement, everyone: Attacker[]): Defense {
    const common = {
      syntax,
      label: syntax.label?.text,
      attackers: this.attackersMeant(syntax, everyone),
      meetsRequirements: clauseOf(syntax, 'meeting') !== undefined,
      included: this.controlNames.resolveAll(namesListed(syntax, 'with')),
      excluded: this.controlNames.resolveAll(namesListed(syntax, 'without')),
    };
    if (clauseOf(syntax, 'requirements'))
      return { ...common, kind: 'requirements', limit: Infinity, meetsRequirements: true };
    const spend = valueOf(syntax, 'spend');
    if (spend) return { ...common, kind: 'spend', limit: this.amounts.price.single(spend) };
    if (clauseOf(syntax, 'with') && !clauseOf(syntax, 'edges') && !clauseOf(syntax, 'spend'))
      return { ...common, kind: 'given', limit: Infinity };
    return { ...common, kind: 'edges', limit: this.edgeLimit(syntax) };
  }

  private edgeLimit(syntax: Statement): number {
    const edges = valueOf(syntax, 'edges');
    const demand = clauseOf(syntax, 'with') ?? clauseOf(syntax, 'without');
    if (edges && demand) {
      const message = `'${demand.keyword}' names controls, and 'defend edges' buys none. Use 'defend spend', or mark an edge that must stay open as 'fixed'.`;
      this.mistakes.push(mistake('misplaced-property', demand, message));
    }
    const count = this.amounts.unscaled(edges);
    if (edges && count && count.d !== 1n) {
      const message = `A number of edges is a whole number, but ${quote(edges.text)} is not.`;
      this.mistakes.push(mistake('invalid-amount', edges, message));
    }
    return Math.min(count?.valueOf() ?? NaN, Number.MAX_SAFE_INTEGER);
  }

  private requirement(syntax: Statement, everyone: Attacker[], totalPrize: number): Requirement {
    const attackers = this.attackersMeant(syntax, everyone);
    const safe = valueOf(syntax, 'safe');
    if (safe) return { syntax, attackers, kind: 'safe', layer: this.layerNamed(safe) };
    const clause = clauseOf(syntax, 'prize');
    const written = this.amounts.unscaled(clause?.value);
    if (!written || !Number.isSafeInteger(totalPrize))
      return { syntax, attackers, kind: 'prize', limit: NaN };
    const steps = clause?.percent
      ? written.mul(BigInt(totalPrize)).div(100)
      : written.mul(this.amounts.prize.scale);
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
    if (name && this.routeNames.find(name.text) !== undefined) {
      const message = `${quote(name.text)} is a route, and a layer is needed here.`;
      this.mistakes.push(mistake('unknown-name', name, message));
      return OUTSIDE;
    }
    const position = this.layerNames.resolve(name);
    return position === undefined ? OUTSIDE : this.hierarchy.indexAt[position];
  }

  private units(): Record<Dimension, Unit> {
    const clauses = this.settings('units');
    const unit = (dimension: Dimension): Unit => ({
      label: clauses.find((clause) => clause.keyword === dimension)?.value?.text,
      scale: this.amounts[dimension].scale,
    });
    return { cost: unit('cost'), prize: unit('prize'), price: unit('price') };
  }

  private trivialPercent(): Fraction {
    return this.amounts.unscaled(this.settings('trivial').at(0)?.value) ?? DEFAULT_TRIVIAL_PERCENT;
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
}

function sumEnclosedPrizes(layers: Layer[]): void {
  for (let index = layers.length - 1; index >= 0; index--) {
    const layer = layers[index];
    layer.enclosedPrize += layer.prize;
    if (layer.parent !== OUTSIDE) layers[layer.parent].enclosedPrize += layer.enclosedPrize;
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
