// The entry of the analysis: from the questions of a job to findings for each of its systems.
import { AnalysisContext } from './context';
import { noFindings, type Findings } from './findings';
import type { Job, Observer } from './job';
import { TOPICS, withLendersFirst, withPrerequisites } from './questions';
import { Reporter } from './reporter';
import { Scheduler, type Task } from './scheduler';

const UNOBSERVED: Observer = { isCancelled: () => false, onFindings: () => undefined };

export function analyze(job: Job, observer: Observer = UNOBSERVED): Findings[] {
  const findings = job.systems.map(({ problem, known }) => known ?? noFindings(problem));
  const reporter = new Reporter(findings, observer);
  const scheduler = new Scheduler(job, observer, reporter);
  const tasks = job.systems.flatMap(({ problem, questions }, system): Task[] => {
    const context = new AnalysisContext(problem, findings[system], job, () =>
      reporter.noteChange(),
    );
    const ordered = withLendersFirst(problem, withPrerequisites(problem, questions));
    return ordered.map((question) => ({ context, question, insufficientMilliseconds: 0 }));
  });
  tasks.sort((a, b) => TOPICS.indexOf(a.question.topic) - TOPICS.indexOf(b.question.topic));
  scheduler.run(tasks);
  return findings;
}
