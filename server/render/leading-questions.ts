// What an export asks of its leading plan, before it is known which plan that is.
import type { Question } from '../analysis/questions';
import type { System } from '../model/system';
import { plansByPreference, type Choice } from './focus';
import { LEADING_PLAN_TOPICS, type Format } from './formats';

export function leadingPlanQuestions(format: Format, system: System, choice: Choice): Question[] {
  if (format !== 'html' || choice.plan === null) return [];
  const candidates = choice.plan === undefined ? mayLead(system, choice) : [{ index: choice.plan }];
  return LEADING_PLAN_TOPICS.flatMap((topic) => candidates.map((plan) => ({ topic, ...plan })));
}

/** Every plan, with those that are sure to lead before it if they can be carried out. */
function mayLead(system: System, { attacker }: Choice): Omit<Question, 'topic'>[] {
  const usual = plansByPreference(system);
  // A named attacker changes the order, unless it turns out to be the one who takes most.
  const named = system.attackers.findIndex(({ name }) => name === attacker);
  const narrowed = named >= 0 ? plansByPreference(system, named) : usual;
  return usual.map((index, place) => ({
    index,
    yieldsTo: usual
      .slice(0, place)
      .filter((other) => narrowed.indexOf(other) < narrowed.indexOf(index)),
  }));
}
