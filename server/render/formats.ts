import type { Topic } from '../analysis/questions';

const PICTURE: Topic[] = ['attack', 'yearly', 'bestEdge', 'bestCase', 'bestCaseEdge', 'cheapest'];

/** The formats of an export, and what each needs to have been solved. */
export const FORMATS = {
  html: {
    title: 'Report (HTML)',
    extension: 'html',
    topics: [...PICTURE, 'verdict', 'margin', 'control', 'ranking', 'sensitivity', 'frontier'],
  },
  svg: { title: 'Diagram (SVG)', extension: 'svg', topics: PICTURE },
  mermaid: { title: 'Diagram (Mermaid)', extension: 'mmd', topics: PICTURE },
  dot: { title: 'Diagram (Graphviz DOT)', extension: 'dot', topics: PICTURE },
  csv: { title: 'Table of layers (CSV)', extension: 'csv', topics: ['attack', 'ranking'] },
} satisfies Record<string, { title: string; extension: string; topics: Topic[] }>;

/** What the report also asks, of its leading plan alone. */
export const LEADING_PLAN_TOPICS: Topic[] = ['sameMoney', 'regrets', 'leftOut'];

export type Format = keyof typeof FORMATS;

/** A table holds a plan only where one was chosen, so only then are the plans solved for it. */
export function topicsFor(format: Format, hasChosenPlan: boolean): Topic[] {
  const { topics } = FORMATS[format];
  return hasChosenPlan ? [...new Set<Topic>([...topics, 'cheapest'])] : topics;
}
