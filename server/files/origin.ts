// Which file, in which state, an export was made from.
import { createHash } from 'node:crypto';
import { version } from '../../package.json';

export interface Origin {
  file: string;
  /** The start of the text's SHA-256. */
  fingerprint: string;
  /** Sectree's own. */
  version: string;
}

export function originOf(file: string, text: string): Origin {
  return {
    file,
    fingerprint: createHash('sha256').update(text).digest('hex').slice(0, 8),
    version,
  };
}
