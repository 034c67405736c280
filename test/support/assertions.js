// Turns the solver's assertions on, here and in the commands, servers and workers that tests start.
process.env.SECTREE_ASSERTIONS = '1';
await import('../../server/threads/assertion-switch');
