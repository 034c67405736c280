// Puts a question to the solver, and files the answer. A question may be asked again with more time,
// and its bounds then only get tighter.
import { NeedsTree, TableTooLarge, type Clock } from '../solver/answer';
import { answerAttack, answerBestCase, answerCurve, answerMilestones } from './answers/attacks';
import { answerBestCaseEdge, answerBestEdge, answerRanking } from './answers/edges';
import { answerControl, answerSensitivity } from './answers/changes';
import { answerFrontier, answerNextStep } from './answers/further-spending';
import { answerPlanJump } from './answers/plan-outcome';
import { answerCheapest, answerPlan } from './answers/plans';
import { answerMargin, answerVerdict } from './answers/requirements';
import { answerLeftOut } from './answers/left-out-controls';
import { answerRegrets } from './answers/regrets';
import { answerSameMoney } from './answers/same-money';
import { answerYearly } from './answers/yearly';
import type { AnalysisContext } from './context';
import type { Question, Topic } from './questions';

const ANSWERS: Record<Topic, (context: AnalysisContext, index: number, clock: Clock) => void> = {
  attack: answerAttack,
  yearly: answerYearly,
  bestCase: answerBestCase,
  curve: answerCurve,
  milestones: answerMilestones,
  bestEdge: answerBestEdge,
  bestCaseEdge: answerBestCaseEdge,
  ranking: answerRanking,
  plan: answerPlan,
  cheapest: answerCheapest,
  planJump: answerPlanJump,
  nextStep: answerNextStep,
  sameMoney: answerSameMoney,
  frontier: answerFrontier,
  leftOut: answerLeftOut,
  regrets: answerRegrets,
  control: answerControl,
  sensitivity: answerSensitivity,
  verdict: answerVerdict,
  margin: answerMargin,
};

export function answer(context: AnalysisContext, { topic, index }: Question, clock: Clock): void {
  try {
    ANSWERS[topic](context, index, clock);
  } catch (error) {
    const { findings } = context;
    if (error instanceof TableTooLarge)
      findings.refusal = { code: 'table-too-large', bytes: error.bytes };
    else if (error instanceof NeedsTree) findings.refusal = { code: 'method-needs-tree' };
    else throw error;
  }
}
