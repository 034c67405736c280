import { setTimeout } from 'node:timers/promises';

/** Asks until the answer is truthy. The patience only ends a hang; it is no claim about speed. */
export async function eventually(ask, patience = 40_000) {
  const deadline = Date.now() + patience;
  for (;;) {
    let failure = new Error(`Never true: ${ask}`);
    try {
      const answer = await ask();
      if (answer) return answer;
    } catch (error) {
      failure = error;
    }
    if (Date.now() > deadline) throw failure;
    await setTimeout(10);
  }
}
