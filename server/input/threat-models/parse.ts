// JSON or YAML as plain data.
import { parse, type Tags } from 'yaml';
import { quote } from '../../../grammar/phrasing';
import { InputError } from '../../files/input-error';
import { repeatedKey } from './repeated-keys';

/** YAML is far slower to parse than JSON. */
const MOST_YAML_MEGABYTES = 2;
const MOST_ALIASES = 10_000;
/** Parsers that descend from libyaml do not ask for this, so such files exist. */
const QUOTE_CURE =
  'If the quoted text goes on in the next line, check the indentation: each further line must be indented more than its key.';

/** As numbers, the name `007` would be 7, and the ids `1.1` and `1.10` the same. */
const withoutNumbers = (tags: Tags): Tags =>
  tags.filter((tag) => typeof tag === 'string' || !/:(?:int|float)$/.test(tag.tag));

export function parseJson(text: string): unknown {
  const data = parseLeniently(text);
  const repeated = repeatedKey(text);
  if (repeated)
    throw new InputError(
      `The key ${quote(repeated.key)} is repeated at ${placeOf(repeated.offset, text)}, so one of its values would be lost. Rename or remove one.`,
    );
  return data;
}

function placeOf(offset: number, text: string): string {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return `line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
}

function parseLeniently(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = /position (\d+)/.exec(String(error))?.[1];
    // V8 does not always say where; the YAML parser does, for JSON is YAML.
    if (position === undefined) parseYaml(text, 'json');
    const place = position ? ` at ${placeOf(Number(position), text)}` : '';
    throw new InputError(`This is not valid JSON${place}.`);
  }
}

export function parseYaml(text: string, schema: 'core' | 'json' = 'core'): unknown {
  const language = schema === 'json' ? 'JSON' : 'YAML';
  if (text.length > MOST_YAML_MEGABYTES * 2 ** 20)
    throw new InputError(
      schema === 'json'
        ? 'This is not valid JSON.'
        : `The limit for YAML is ${MOST_YAML_MEGABYTES} MB. Save the model as JSON.`,
    );
  try {
    return parse(text.replace(/\r\n?/g, '\n'), {
      schema,
      customTags: schema === 'core' ? withoutNumbers : undefined,
      merge: true,
      maxAliasCount: MOST_ALIASES,
      logLevel: 'error',
    });
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    const cause = error.message.split('\n')[0].replace(/:$/, '');
    const cure = schema === 'core' && /closing .quote/.test(cause) ? ` ${QUOTE_CURE}` : '';
    throw new InputError(`This ${language} cannot be read: ${cause}.${cure}`);
  }
}
