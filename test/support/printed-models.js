// The models that a page of the docs prints.
import { read } from './paths.js';

const withoutAttackersOf = (block, model) =>
  model.replace(/^ {2}attacker \w+ (.*\n)/gm, (line, rest) =>
    block.includes(line.slice(0, -rest.length)) ? '' : line,
  );

/** A block that is indented adds to the system before it, and replaces attackers of the same name. */
export const modelsIn = (page) =>
  [...read(page).matchAll(/^```sectree\n([^]*?)^```/gm)].reduce(
    (models, [, text]) => [
      ...models,
      text.startsWith(' ')
        ? withoutAttackersOf(text, models.at(-1)).replace(/}\n$/, `${text}}\n`)
        : text,
    ],
    [],
  );
