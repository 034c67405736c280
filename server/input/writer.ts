// A draft as the text of a system or of a part.
import { isOutside } from '../../grammar/keywords';
import { MAX_BRACE_DEPTH, MAX_FILE_BYTES } from '../../grammar/limits';
import { toName, toStringLiteral, withoutControls } from '../../grammar/text';
import { groupBy } from '../model/group-by';
import { GENERATED_MARK } from '../model/source-files';
import type { Draft, DraftLayer, DraftRoute } from './draft';
import type { Estimates } from './estimates';
import { Names } from './names';
import type { WritingOptions } from './options';

/** Words up to a width, or one word that is longer. */
const COMMENT_LINE = /\S.{0,94}(?=\s|$)|\S+/g;

type EdgeNames = ReadonlyMap<DraftLayer | DraftRoute, string>;

/** `name` is legal, and the system's own. */
export function systemText(
  draft: Draft,
  estimates: Estimates,
  { name, budget }: WritingOptions,
): string {
  return [
    ...commentLines(draft.comment ?? []),
    words('system', name, draft.label && toStringLiteral(draft.label), '{'),
    ...unitLines(draft),
    ...(budget ? [`  budget ${budget}`] : []),
    ...bodyLines(draft, estimates, shortNamesIn(draft)),
    '}\n',
  ].join('\n');
}

/** `name` is legal. */
export function partText(
  draft: Draft,
  estimates: Estimates,
  name: string,
  names: EdgeNames,
): string {
  return [
    `${GENERATED_MARK} The next import replaces this file.`,
    '// Make changes in its source, or in the file that includes it.',
    ...commentLines(draft.comment ?? []),
    `part ${name} {`,
    ...unitLines(draft),
    ...bodyLines(draft, estimates, names),
    '}\n',
  ].join('\n');
}

function unitLines(draft: Draft): string[] {
  const units = (['cost', 'prize'] as const).flatMap((amount) => {
    const unit = draft.units?.[amount];
    return unit === undefined ? [] : `${amount} ${toStringLiteral(unit)}`;
  });
  return units.length > 0 ? [`  units ${units.join(' ')}`] : [];
}

function bodyLines(draft: Draft, estimates: Estimates, names: EdgeNames): string[] {
  const writer = new Writer(draft, estimates, names);
  const declared = estimates.lines();
  const routes = writer.routeLines();
  return [
    ...declared,
    ...(declared.length > 0 ? [''] : []),
    ...writer.layerLines(),
    ...(routes.length > 0 ? [''] : []),
    ...routes,
  ];
}

/** Of several that want one name, the first gets it and the others are numbered. */
function shortNamesIn({ layers, routes }: Draft): EdgeNames {
  const names = new Names();
  // In a route's `from`, that word is never a layer.
  const startsOutside = routes.some(({ from }) => !from || isOutside(toName(from.title)));
  const isReserved = (title: string): boolean => startsOutside && isOutside(toName(title));
  const layerNames = names.give(layers, ({ title }) =>
    isReserved(title) ? `${title}-layer` : title,
  );
  const nameOf = (layer?: DraftLayer): string => (layer && layerNames.get(layer)) ?? 'outside';
  const routeNames = names.give(
    routes,
    ({ title, from, to }) => title ?? `${nameOf(from)}-to-${nameOf(to)}`,
  );
  return new Map<DraftLayer | DraftRoute, string>([...layerNames, ...routeNames]);
}

function commentLines(paragraphs: string[]): string[] {
  return paragraphs
    .flatMap(
      (paragraph) => withoutControls(paragraph.replace(/\s+/g, ' ')).match(COMMENT_LINE) ?? [],
    )
    .map((line) => `// ${line}`);
}

function words(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(' ');
}

/** A title that could not serve as the name is kept as the label. */
function titled(name: string, { title = name, label }: DraftLayer | DraftRoute): string {
  const shown = label || (name === title ? '' : title);
  return words(name, shown && toStringLiteral(shown));
}

class Writer {
  constructor(
    private readonly draft: Draft,
    private readonly estimates: Estimates,
    private readonly names: EdgeNames,
  ) {}

  layerLines(): string[] {
    const children = groupBy(this.draft.layers, ({ parent }) => parent);
    const inPreorder: { layer: DraftLayer; depth: number }[] = [];
    const pending = (children.get(undefined) ?? []).map((layer) => ({ layer, depth: 1 })).reverse();
    for (let next = pending.pop(); next; next = pending.pop()) {
      inPreorder.push(next);
      for (const layer of children.get(next.layer)?.toReversed() ?? [])
        pending.push({ layer, depth: next.depth + 1 });
    }
    // Braces have a limit, and so has the room that indentation may take; `in` has none.
    const indentation = inPreorder.reduce((total, { depth }) => total + 4 * depth, 0);
    if (indentation > MAX_FILE_BYTES / 2 || inPreorder.some(({ depth }) => depth > MAX_BRACE_DEPTH))
      return inPreorder.map(({ layer }) => `  ${this.head(layer, layer.parent)}`);
    return inPreorder.flatMap(({ layer, depth }, index) => {
      const nextDepth = inPreorder.at(index + 1)?.depth ?? 1;
      const closers = Array.from(
        { length: Math.max(0, depth - nextDepth) },
        (_, closed) => `${'  '.repeat(depth - 1 - closed)}}`,
      );
      return [
        `${'  '.repeat(depth)}${this.head(layer)}${nextDepth > depth ? ' {' : ''}`,
        ...closers,
      ];
    });
  }

  routeLines(): string[] {
    return this.draft.routes.map((route) =>
      words(
        `  route ${titled(this.names.get(route) ?? '', route)}`,
        `from ${this.nameOf(route.from)} to ${this.nameOf(route.to)}`,
        this.needsClause(route),
        route.via && `via ${toStringLiteral(route.via)}`,
        `cost ${this.estimates.source('cost', route.cost)}`,
        route.fixed && 'fixed',
      ),
    );
  }

  private nameOf(layer: DraftLayer | undefined): string {
    return (layer && this.names.get(layer)) ?? 'outside';
  }

  private needsClause({ needs = [] }: DraftLayer | DraftRoute): string | false {
    return needs.length > 0 && `needs ${needs.map((need) => this.nameOf(need)).join(' and ')}`;
  }

  private head(layer: DraftLayer, parent?: DraftLayer): string {
    const { via, cost, prize = '0', fixed, accept } = layer;
    return words(
      `layer ${titled(this.nameOf(layer), layer)}`,
      parent && `in ${this.nameOf(parent)}`,
      this.needsClause(layer),
      via && `via ${toStringLiteral(via)}`,
      cost !== undefined && `cost ${this.estimates.source('cost', cost)}`,
      prize !== '0' && `prize ${this.estimates.source('prize', prize)}`,
      fixed && 'fixed',
      accept && `accept ${toStringLiteral(accept)}`,
    );
  }
}
