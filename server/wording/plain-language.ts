// A model in its own labels and plain words, for readers who have never seen the language.
import { listOf, shownOf } from '../../grammar/phrasing';
import { isExact, type Bounds } from '../analysis/findings';
import { groupBy } from '../model/group-by';
import { fractionToSource, withUnit } from '../model/quantity';
import type { Uncertainty } from '../model/ranges';
import { isRoute, OUTSIDE, type Control, type Edge, type Named } from '../model/system';
import type { Wording } from './wording';
import { plural, someNames } from './lists';

const MOST_PLACES = 4;

/** Only for our own words: a user's name keeps its case. */
export const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export class PlainLanguage {
  /** Those whose label, or name, another of their kind shows too. */
  private readonly lookalikes: Set<Named>;

  constructor(private readonly wording: Wording) {
    const { layers, edges, attackers, controls, estimates } = wording.system;
    const kinds: Named[][] = [layers, edges.filter(isRoute), attackers, controls, estimates];
    this.lookalikes = new Set(
      kinds
        .flatMap((kind) => [...groupBy(kind, (item) => shown(item).toLowerCase()).values()])
        .filter((alike) => alike.length > 1)
        .flat(),
    );
  }

  /** The label, and the name too where the label alone would not tell. */
  name(item: Named): string {
    return this.lookalikes.has(item) && shown(item) !== item.name
      ? `${shown(item)} (${item.name})`
      : shown(item);
  }

  names(items: readonly Named[], most?: number): string {
    return someNames(
      items.map((item) => ({ name: this.nameInList(item) })),
      most,
    );
  }

  /** A label with a comma would read as two items. */
  private nameInList(item: Named): string {
    const name = this.name(item);
    return name.includes(',') ? `“${name}”` : name;
  }

  attacker(index: number): string {
    const attacker = this.wording.system.attackers[index];
    return attacker.name === 'attacker' && !attacker.label ? 'the attacker' : this.name(attacker);
  }

  layer(index: number): string {
    return index === OUTSIDE ? 'outside' : this.name(this.wording.system.layers[index]);
  }

  /** "the way into Payroll from Network (VPN)" */
  way(edge: Edge): string {
    const guard = this.guard(edge);
    return `the way into ${this.layer(edge.to)} from ${this.layer(edge.from)}${guard ? ` (${guard})` : ''}`;
  }

  /** What tells an edge from others between the same layers. */
  guard(edge: Edge): string | undefined {
    return isRoute(edge)
      ? ((edge.label === undefined ? edge.via : undefined) ?? this.name(edge))
      : edge.via;
  }

  /** A figure that is not proven says so. */
  loss(bounds: Bounds): string {
    return this.wording.amount(bounds) + (isExact(bounds) ? '' : ' (not proven exactly)');
  }

  effects({ raises, cuts }: Control): string {
    const { edges, layers } = this.wording.system;
    const raised = groupBy(
      raises.map(({ edge }) => edges[edge]),
      ({ to }) => to,
    );
    const effects = [
      ...[...groupBy(raises, ({ adds }) => adds)].map(([adds, own]) => {
        const byLayer = groupBy(
          own.map(({ edge }) => edges[edge]),
          ({ to }) => to,
        );
        const places = [...byLayer].map(([layer, ways]) => ({
          name: this.nameInList(layers[layer]) + this.origins(ways, raised.get(layer) ?? []),
        }));
        const ways = `${own.length === 1 ? 'a way' : 'ways'} into ${someNames(places, MOST_PLACES)}`;
        return adds === Infinity
          ? `closes ${ways}`
          : `adds ${this.wording.amount(adds, 'cost')} to ${ways}`;
      }),
      ...[...groupBy(cuts, ({ percent }) => fractionToSource(percent))].map(([percent, own]) => {
        const places = own.map(({ layer }) => layers[layer]);
        return `cuts the loss at ${this.names(places, MOST_PLACES)} by ${percent}%`;
      }),
    ];
    return capitalized(
      effects.length > shownOf(effects.length, MOST_PLACES)
        ? [...effects.slice(0, MOST_PLACES), 'and more'].join('; ')
        : effects.join('; '),
    );
  }

  /** What tells these ways into a layer from the others among `all`: " (from Network)". */
  private origins(ways: readonly Edge[], all: readonly Edge[]): string {
    if (ways.length === all.length) return '';
    const origins = ways.map((way) => {
      const hasTwin = all.some((other) => other !== way && other.from === way.from);
      const guard = hasTwin && this.guard(way);
      return { name: `from ${this.layer(way.from)}${guard ? ` by ${guard}` : ''}` };
    });
    return ` (${someNames(origins, MOST_PLACES)})`;
  }

  /** What a `defend` asks, after its label if it has one. */
  goal(index: number): string {
    const { label } = this.wording.system.defenses[index];
    return label ? `${label} (${this.terms(index)})` : this.terms(index);
  }

  /** What a `defend` asks. */
  terms(index: number): string {
    const { system } = this.wording;
    const { kind, limit, attackers, meetsRequirements, included, excluded } =
      system.defenses[index];
    const goals = {
      edges: () => `Close up to ${plural(limit, 'way')} in`,
      spend: () => `Spend up to ${this.wording.amount(limit, 'price')}`,
      requirements: () => 'Meet every requirement',
      given: () => 'A plan of our own',
    };
    const named = (controls: number[]): string =>
      this.names(controls.map((control) => system.controls[control]));
    return [
      goals[kind](),
      meetsRequirements && kind !== 'requirements' && 'meeting every requirement',
      included.length > 0 && `with ${named(included)}`,
      excluded.length > 0 && `without ${named(excluded)}`,
      attackers.length < system.attackers.length && `against ${this.attacker(attackers[0])}`,
    ]
      .filter(Boolean)
      .join(', ');
  }

  requirement(index: number): string {
    const { system } = this.wording;
    const requirement = system.requirements[index];
    const only =
      requirement.attackers.length < system.attackers.length
        ? this.attacker(requirement.attackers[0])
        : undefined;
    const subject =
      only === undefined
        ? 'No attacker can'
        : `${only.replace(/^the attacker$/, 'The attacker')} cannot`;
    if (requirement.kind === 'safe') return `${subject} reach ${this.layer(requirement.layer)}`;
    const share = requirement.stated?.includes('%')
      ? `${requirement.stated} of all that is at stake`
      : requirement.stated;
    return `${subject} take more than ${share ?? withUnit(requirement.limit, system.units.prize)}`;
  }

  range({ of, owner, edges, layers }: Uncertainty): string {
    if (of === 'prize') return `The loss at ${this.layer(layers[0])}`;
    if (of === 'cost') return `The effort for ${this.way(this.wording.system.edges[edges[0]])}`;
    if (of === 'budget') return `The effort of ${this.name(owner)}`;
    if (of === 'adds')
      return `What ${this.name(owner)} adds to ${this.way(this.wording.system.edges[edges[0]])}`;
    const uses = listOf(
      [
        edges.length > 0 && plural(edges.length, 'way') + ' in',
        layers.length > 0 && plural(layers.length, 'layer'),
      ].filter((use) => use !== false),
      'and',
    );
    return `The estimate ${owner.name}${owner.label ? ` (${owner.label})` : ''}, used for ${uses}`;
  }
}

function shown({ name, label }: Named): string {
  return label?.trim() || name;
}
