// The report for whoever pays: one HTML file with no script and nothing to fetch, made to be printed.
import type { Model } from '../../model/model';
import { warningsOn } from '../../wording/warnings';
import { Markup, markup } from '../drawing/markup';
import type { View } from '../view';
import { assumptionsOf } from './assumptions';
import { note } from './blocks';
import { Chapter, type Focus } from '../chapter';
import { decisionOf } from './decision';
import { estimatesOf } from './estimates';
import { notChosenOf } from './not-chosen';
import { pictureOf } from './picture';
import { plansOf } from './plans';
import { purchasesExplained } from './proposal';
import { acceptedOf, easyLayersOf, waysOf } from './risks';
import { stepsOf } from './steps';
import { STYLES } from './styles';
import { yearlyCaseOf } from './yearly-case';

export function toReport(model: Model, systems: Focus[], view: View): string {
  const chapters = systems.map((focus) => new Chapter(focus, view.plan !== undefined));
  return markup`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${view.supposition !== undefined && 'What-if: '}${chapters.map(titleOf).join(', ')}: attack and defense</title>
<style>${new Markup(STYLES)}</style>
${chapters.map((chapter) => articleOf(model, chapter, view))}
</html>
`.text;
}

function titleOf({ wording: { system } }: Chapter): string {
  return system.label ?? system.name;
}

function articleOf(model: Model, chapter: Chapter, { origin, supposition }: View): Markup {
  const { system, findings } = chapter.wording;
  // A decision with no plan or chart is too short to be given a page of its own.
  const isLong = chapter.lead !== undefined || chapter.hasPrices;
  return markup`<article>
<h1>${titleOf(chapter)}</h1>
${origin && note(`From ${origin.file}, version ${origin.fingerprint}, by Sectree ${origin.version}.`)}
${supposition !== undefined && markup`<p class="supposition"><strong>A what-if, not in the file:</strong> ${supposition}</p>`}
${firstPageOf(chapter)}
<div class="details ${isLong ? 'long' : ''}">
${[
  plansOf(chapter),
  purchasesExplained(chapter),
  stepsOf(chapter),
  notChosenOf(chapter),
  estimatesOf(chapter),
  waysOf(chapter),
  easyLayersOf(chapter, warningsOn(model.text, system, findings)),
  acceptedOf(chapter),
  assumptionsOf(chapter),
  pictureOf(chapter),
]}</div>
</article>`;
}

function firstPageOf(chapter: Chapter): Markup {
  return chapter.objective.isYearly && chapter.attack
    ? yearlyCaseOf(chapter.rounded())
    : decisionOf(chapter);
}
