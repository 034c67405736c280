// The report on A4. No type here is under 7.5 pt, and nothing but the boxed diagram is ever scaled.
import { drawingStyles, MARKS, PAPER } from '../drawing/style';

/** In CSS pixels: what A4 leaves inside the margins, and of that the height under a title and a legend. */
export const PAGE = { width: 680, heightOfPicture: 860 };

const RULE = '#d1d9e0';
const LEGEND = Object.keys(MARKS).map(
  (mark) => `.legend .${mark} { color: ${PAPER[mark as keyof typeof MARKS]}; }`,
);

/** In CSS pixels: the width of a chart that shares its row, and the height of its plot. */
export const SMALL_CHART = { width: 330, height: 100 };

export const STYLES = `
@page { size: A4; margin: 14mm 15mm; }
body { font: 9.5pt/1.35 ${PAPER.font}; color: ${PAPER.text}; background: ${PAPER.background}; margin: 0; overflow-wrap: anywhere; }
@media screen { body { max-width: ${PAGE.width}px; margin: 2rem auto; padding: 0 1rem; } .details, article + article { margin-top: 2.5rem; } }
@media screen and (min-width: 900px) { body { zoom: 1.2; } }
h1 { font-size: 18pt; margin: 0; }
h2 { font-size: 11pt; margin: 13px 0 4px; break-after: avoid; }
h3 { font-size: 9pt; margin: 2px 0; break-after: avoid; }
p, ul { margin: 4px 0; } ul { padding-left: 1.2em; }
.details.long, article + article { break-before: page; }
.details { font-size: 8.5pt; } .details section, .picture { break-inside: avoid; }
.muted, .goal { color: ${PAPER.muted}; }
.met { color: ${PAPER.planned}; } .unmet { color: ${PAPER.taken}; }
.supposition { border: 2px solid ${PAPER.supposed}; border-radius: 6px; padding: 6px 10px; }

.tiles { display: flex; gap: 10px; margin: 10px 0 8px; }
.tile { flex: 1 1 auto; min-width: 0; display: grid; align-content: start; border: 1px solid ${RULE}; border-radius: 6px; padding: 7px 10px; }
.tile strong { font-size: 15pt; line-height: 1.25; overflow-wrap: break-word; }
.today strong { color: ${PAPER.taken}; } .after strong { color: ${PAPER.planned}; }

table { border-collapse: collapse; width: 100%; font-size: 8.5pt; } .details table { font-size: 8pt; line-height: 1.25; }
tr, svg { break-inside: avoid; }
th, td { text-align: left; vertical-align: top; padding: 1.5px 10px 1.5px 0; border-bottom: 1px solid #e6eaef; }
th { vertical-align: bottom; border-color: ${PAPER.muted}; overflow-wrap: normal; }
.amount, .mark { font-variant-numeric: tabular-nums; } td.amount, td.mark { white-space: nowrap; }
.amount { text-align: right; } .mark { text-align: center; } .amount:last-child, .mark:last-child { padding-right: 0; }
.purchases td:first-child { width: 30%; }
.left-out td { padding-top: 0; padding-bottom: 0; line-height: 1.25; } .left-out td:first-child { width: 25%; } 
.details section:has(.left-out, .purchases, .outline), .details:has(.crowded) section, .picture:has(.outline) { break-inside: auto; }
.left-out td.amount { white-space: normal; overflow-wrap: normal; width: 11%; }
.sums { font-weight: 600; }
.plans .mark { width: 12%; } .plans table + table { margin-top: 12px; } .goal { display: block; font-weight: 400; }
.details:has(.crowded) { font-size: 8pt; } .details:has(.crowded) table { font-size: 7.5pt; line-height: 1.2; } .crowded th, .crowded td { padding: 1px 4px 1px 0; }
.crowded .mark { width: 10%; } .plans td.mark { white-space: normal; overflow-wrap: normal; }
.sides { display: flex; gap: 20px; } .sides > div { flex: 1; min-width: 0; }

.yearly { font-size: 8.5pt; } .yearly .tiles { gap: 8px; }
.yearly .tile { flex: 1.05; padding: 6px 8px; } .yearly .tile strong { font-size: 13pt; }
.yearly .today, .yearly .after { flex: 1.25; } .yearly .return { flex: 0.75; }
.yearly table { font-size: 8pt; line-height: 1.25; } .yearly h2 { font-size: 10pt; margin-top: 10px; }
.yearly th, .yearly td { padding-right: 6px; } .yearly td.amount { white-space: normal; overflow-wrap: normal; }
.yearly .sides > .wide { flex: 1.35; } .yearly td.mark { white-space: normal; min-width: 62px; overflow-wrap: normal; }
.yearly .prices td.amount { white-space: nowrap; }

.outline td { padding-top: 0; padding-bottom: 0; border: 0; line-height: 15px; }
.outline tbody tr:nth-child(even) { background: #f3f5f8; print-color-adjust: exact; }
.branch { display: flex; } .branch > span { flex: none; position: relative; } .branch > div { padding-left: 2px; }
.through::before, .turn::after { content: ''; position: absolute; top: 0; left: 35%; border-left: 1px solid ${PAPER.muted}; }
.through::before { bottom: 0; } .turn::after { right: 0; height: 7px; border-bottom: 1px solid ${PAPER.muted}; }

svg { display: block; max-width: 100%; height: auto; }
.legend span { margin-right: 1em; }
${LEGEND.join('\n')}
${drawingStyles(PAPER)}`;
