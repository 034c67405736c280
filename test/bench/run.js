// `npm run bench`
import { pathToFileURL } from 'node:url';
import { bundled } from './bundle.js';

// Node would read these at the start of every child process, which no solver should be charged for.
delete process.env.NODE_EXTRA_CA_CERTS;

await import(pathToFileURL(await bundled('sections')));
