import assert from 'node:assert/strict';
import { TOPIC_DEFINITIONS, TOPICS } from '../../server/analysis/topics';

describe('the table of topics', () => {
  it('puts every topic after its prerequisites', () => {
    const scoped = [{ attackers: [0] }];
    const problem = { attackers: [{}], defenses: scoped, requirements: scoped };
    for (const [position, topic] of TOPICS.entries())
      for (const earlier of TOPIC_DEFINITIONS[topic].prerequisites(0, problem))
        assert.ok(TOPICS.indexOf(earlier.topic) < position, `${topic} needs ${earlier.topic}`);
  });

  it('puts the topics in the order of their urgency', () => {
    const urgencies = TOPICS.map((topic) => TOPIC_DEFINITIONS[topic].urgency);
    const changes = urgencies.filter((urgency, position) => urgency !== urgencies[position - 1]);
    assert.deepEqual(changes, ['awaited', 'normal', 'deferred']);
  });
});
