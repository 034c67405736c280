// Hints stand at the end of their line, so that one that changes its width never moves the cursor.
import type { InlayHint, MarkupKind, Range } from 'vscode-languageserver';
import { anchorOf, isEdge, touches, overlaps, type Statement } from '../../grammar/syntax';
import { groupBy } from '../model/group-by';
import { isRoute } from '../model/system';
import { HintPhrases, type HintKind, type HintPhrase } from './hint-phrases';
import { toMarkup } from './explanations/prose';
import type { Snapshot } from './snapshot';

export { HINT_KINDS, type HintKind } from './hint-phrases';

/** Sets a hint apart from the code before it, also in themes that give hints no background. */
const MARKER = ' » ';

/** Past this many hints, a client wants a whole file, and tooltips on layers would be most of the answer. */
const A_SCREENFUL = 200;

export function inlayHints(
  snapshot: Snapshot,
  range: Range,
  enabled: Record<HintKind, boolean>,
  kind: MarkupKind,
): InlayHint[] {
  const visible = snapshot.lines(range.start.line, range.end.line);
  const isVisible = (syntax: Statement): boolean => touches(visible, (syntax.name ?? syntax).start);

  const hinted: { syntax: Statement; phrases: HintPhrase[] }[] = [];
  const collect = (
    items: { syntax: Statement }[],
    phrasesOf: (index: number) => HintPhrase[],
  ): void =>
    items.forEach(({ syntax }, index) => {
      if (!isVisible(syntax)) return;
      const phrases = phrasesOf(index).filter((phrase) => enabled[phrase.kind]);
      if (phrases.length > 0) hinted.push({ syntax, phrases });
    });
  for (const system of snapshot.shownSystems) {
    const wording = snapshot.wording(system);
    const isInView = [system.syntax, ...system.included].some((span) => overlaps(span, visible));
    if (!wording || !isInView) continue;
    const phrases = new HintPhrases(snapshot, wording);
    collect([system], () => phrases.system());
    collect(system.attackers, (index) => phrases.attacker(index));
    collect(system.layers, (index) => phrases.layer(system.layers[index]));
    const routes = system.edges.filter(isRoute);
    collect(routes, (index) => phrases.route(routes[index]));
    collect(system.estimates, (index) => phrases.estimate(system.estimates[index]));
    collect(system.controls, (index) => phrases.control(index));
    collect(system.defenses, (index) => phrases.defense(index));
    collect(system.requirements, (index) => phrases.requirement(index));
  }

  hinted.sort((a, b) => a.syntax.start - b.syntax.start);
  return [...groupBy(hinted, ({ syntax }) => snapshot.lineOf(anchorOf(syntax).start))].flatMap(
    ([line, onLine]) =>
      onLine.map(({ syntax, phrases }) => ({
        position: snapshot.position(snapshot.lines(line).end),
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
