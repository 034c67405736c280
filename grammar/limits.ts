export const MAX_FILE_BYTES = 32 * 1024 * 1024;
export const MAX_LAYERS = 250_000;
export const MAX_ROUTES = 500_000;
export const MAX_BRACE_DEPTH = 256;
/** Past this many, a file is not a model with mistakes but something else. */
export const MAX_MISTAKES = 1_000;

export const LIMIT_MESSAGES = {
  size: 'The file is larger than the limit of 32 MB. Split it into files of one system each.',
  layers: 'The file has more than the limit of 250,000 layers. Merge layers, or split the file.',
  routes: 'The file has more than the limit of 500,000 routes. Merge layers, or split the file.',
  together:
    'With this file, the model passes a limit that counts all its files together: 32 MB, 250,000 layers or 500,000 routes.',
  depth:
    "Braces nest deeper than the limit of 256 levels. Name the parent with 'in', which has no limit.",
  mistakes:
    'The file has more than the limit of 1,000 mistakes, so the rest was not checked. Is it a Sectree model?',
};

/** In tokens: a layer with every property, and its braces. */
export const LONGEST_STATEMENT = 20;
