// Why a `defend` has no plan, in words.
import { quote } from '../../grammar/phrasing';
import { isExact, type Bounds } from '../analysis/findings';
import { statusOf, type Plan } from '../analysis/plan';
import { toCount } from '../model/quantity';
import { hasTerms, namesControls, type Defense } from '../model/system';
import type { Figures } from './figures';
import { plural } from './lists';

export interface NoPlan {
  /** For a hint or a lens. */
  phrase: string;
  explanation: string;
}

const NONE_WITHIN_LIMIT = 'No plan within the limit does what is asked.';

/** For a plan that is impossible or undecided. */
export function whyNoPlan(figures: Figures, defense: Defense, plan: Plan): NoPlan {
  if (statusOf(plan) === 'undecided') {
    const question = hasTerms(defense)
      ? 'any plan does what is asked'
      : 'any purchase makes every requirement hold';
    return {
      phrase: 'undecided',
      explanation: `Time ran out before it was known whether ${question}.`,
    };
  }
  const { obstacle } = plan;
  const nameOf = (control: number): string => quote(figures.system.controls[control].name);
  switch (obstacle?.reason) {
    case 'exclusion': {
      const both = obstacle.controls.map(nameOf).join(' and ');
      return {
        phrase: `impossible: ${both} exclude each other`,
        explanation: `No such plan exists: ${both} would both be in place, and they exclude each other.`,
      };
    }
    case 'forbidden':
      return {
        phrase: `impossible without ${nameOf(obstacle.control)}`,
        explanation: `No such plan exists: 'with' brings ${nameOf(obstacle.control)}, and 'without' forbids it.`,
      };
    case 'limit': {
      const least = leastLimit(figures, defense, obstacle.least);
      return {
        phrase: `impossible: it takes ${least}`,
        explanation: `${NONE_WITHIN_LIMIT} The least that would do is ${least}.`,
      };
    }
    case 'requirements':
      return beyondAnyLimit(defense);
    case undefined:
      return {
        phrase: 'impossible within the limit',
        explanation: `${NONE_WITHIN_LIMIT} Time ran out before it was known whether a higher limit would do.`,
      };
  }
}

function leastLimit(figures: Figures, { kind }: Defense, least: Bounds): string {
  if (kind !== 'edges') return figures.amount(least, 'price');
  return (isExact(least) ? '' : `${toCount(least.lower)} to `) + plural(least.upper, 'edge');
}

function beyondAnyLimit(defense: Defense): NoPlan {
  const { kind } = defense;
  if (kind === 'given')
    return {
      phrase: 'not enough',
      explanation: 'This purchase does not make every requirement hold.',
    };
  const purchase = namesControls(defense) ? 'purchase on these terms' : 'purchase';
  const means = kind === 'edges' ? 'sealing' : purchase;
  return {
    phrase: `no ${means} is enough`,
    explanation: `No ${means} makes every requirement hold.`,
  };
}
