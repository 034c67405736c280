import fs from 'node:fs';
import { pathToFileURL } from 'node:url';

/** For each diagnostic code, the line of its entry in the page that ships with the server. */
export function linksInto(page: string): Map<string, string> {
  const lines = fs.existsSync(page) ? fs.readFileSync(page, 'utf8').split('\n') : [];
  return new Map(
    lines.flatMap((line, index) => {
      const code = /^### ([a-z-]+)\s*$/.exec(line)?.[1];
      return code ? [[code, `${pathToFileURL(page).href}#L${index + 1}`] as const] : [];
    }),
  );
}
