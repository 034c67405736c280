// How marks look. Each has a symbol and a kind of line as well as a color.
import type { Mark } from './scene';
import { FONT_SIZE } from './typeset';

export const MARKS: Record<Mark, { symbol: string; meaning: string }> = {
  taken: { symbol: '●', meaning: 'optimal attack' },
  best: { symbol: '✕', meaning: 'best edge to seal' },
  trivial: { symbol: '▲', meaning: 'trivially breachable' },
  planned: { symbol: '◆', meaning: 'in the plan' },
  sealed: { symbol: '■', meaning: 'sealed' },
  supposed: { symbol: '◇', meaning: 'what-if' },
};

export type Palette = Record<Mark | 'background' | 'text' | 'muted' | 'font', string>;

export const PAPER: Palette = {
  font: "system-ui, 'Segoe UI', sans-serif",
  background: '#ffffff',
  text: '#1f2328',
  muted: '#59636e',
  taken: '#c4222e',
  best: '#0860ca',
  trivial: '#8a5a00',
  planned: '#17712f',
  sealed: '#59636e',
  supposed: '#7a45d1',
};

export function drawingStyles(palette: Palette): string {
  const marks = Object.keys(MARKS) as Mark[];
  return `
.drawing { font: ${FONT_SIZE}px ${palette.font}; }
.drawing .backdrop { fill: ${palette.background}; }
.drawing text { fill: ${palette.text}; }
.drawing .name { font-weight: 600; }
.drawing .muted { fill: ${palette.muted}; }
.drawing .end { text-anchor: end; }
.drawing .middle { text-anchor: middle; }
.drawing .box { fill: ${palette.background}; stroke: ${palette.muted}; }
.drawing .box.fold { stroke-dasharray: 3 3; }
.drawing .box.taken { stroke: ${palette.taken}; stroke-width: 2.5; }
.drawing .edge, .drawing .axis { fill: none; stroke: ${palette.muted}; }
.drawing .edge.taken { stroke: ${palette.taken}; stroke-width: 3; }
.drawing .edge.sealed { stroke-dasharray: 1 4; }
.drawing .edge.best { stroke: ${palette.best}; stroke-width: 3; stroke-dasharray: 7 4; }
.drawing .edge.planned { stroke: ${palette.planned}; stroke-width: 3; stroke-dasharray: 10 3 2 3; }
.drawing .edge.supposed { stroke: ${palette.supposed}; stroke-width: 2; stroke-dasharray: 2 3; }
.drawing .edge.fold { stroke-dasharray: 3 3; }
.drawing .edge.need { stroke-dasharray: 6 3; }
.drawing .edge.need.taken { stroke-width: 1.5; }
.drawing .ring { fill: ${palette.background}; stroke: ${palette.muted}; stroke-width: 1.5; }
.drawing .ring.taken { stroke: ${palette.taken}; }
.drawing .arrow { fill: ${palette.muted}; }
.drawing .target { fill: transparent; }
.drawing .grid { stroke: ${palette.muted}; stroke-opacity: 0.25; }
.drawing .band { fill: ${palette.best}; fill-opacity: 0.18; }
.drawing .steps { fill: none; stroke: ${palette.taken}; stroke-width: 2; }
.drawing .steps.second { stroke: ${palette.planned}; stroke-dasharray: 5 3; }
.drawing .marker { fill: ${palette.background}; stroke: ${palette.text}; stroke-width: 1.5; }
${marks.map((mark) => `.drawing text.${mark}, .drawing tspan.${mark}, .drawing .arrow.${mark} { fill: ${palette[mark]}; }`).join('\n')}
`;
}
