// Every thread that solves imports this. The environment reaches child processes and workers alike.
import { enableAssertions } from '../solver/assertions';

if (process.env.SECTREE_ASSERTIONS === '1') enableAssertions();
