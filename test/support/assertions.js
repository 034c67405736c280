// Turns the solver's assertions on, here and in the commands, servers and workers that tests start.
// A top-level await would make mocha load this another way than the tests, with its own copy of the switch.
import { enableAssertions } from '../../server/solver/assertions';

enableAssertions();
process.env.SECTREE_ASSERTIONS = '1';
