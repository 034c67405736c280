// Tells the formats of threat models apart by their content.
import type { Reading } from '../draft';
import { InputError } from '../errors';
import { Field, isMapping } from './fields';
import { readOtm } from './otm';
import { parseJson, parseYaml } from './parse';
import { readThreagile } from './threagile';
import { readThreatDragon } from './threat-dragon';

const JSON_START = /^\s*(\{\s*("[^"\n]*"\s*:|\}\s*$)|\[\s*(\{\s*"|\[|\]\s*$))/;
const XML_START = /^\s*<(\?xml|!doctype|ThreatModel\b)/i;
const YAML_KEY = /^["']?[\w$.-]+["']?:(\s|$)/;
const YAML_FILLER = /^([\s#%]|-\s|---|$)/;
const FORMATS = 'Sectree imports Threat Dragon 2, Threagile, Open Threat Model and tables.';

export function looksLikeThreatModel(text: string): boolean {
  if (JSON_START.test(text) || XML_START.test(text)) return true;
  // A table may open with title lines that look like keys, but its header does not.
  const outermost = text.split(/\r?\n|\r/, 200).filter((line) => !YAML_FILLER.test(line));
  const isEnough = outermost.length > 1 || outermost[0] === 'technical_assets:';
  return isEnough && outermost.every((line) => YAML_KEY.test(line));
}

/** Throws InputError. */
export function readThreatModel(text: string): Reading {
  if (XML_START.test(text))
    throw new InputError(
      `This looks like ${text.includes('<ThreatModel') ? 'a Microsoft Threat Modeling Tool file (.tm7)' : 'XML'}. ${FORMATS}`,
    );
  const data = JSON_START.test(text) ? parseJson(text) : parseYaml(text);
  const has = (...keys: string[]): boolean =>
    isMapping(data) && keys.some((key) => Object.hasOwn(data, key));
  if (has('otmVersion')) return readOtm(new Field(data));
  if (has('threagile_version', 'technical_assets')) return readThreagile(new Field(data));
  if (has('summary') && has('detail')) return readThreatDragon(new Field(data));
  throw new InputError(`This looks like ${otherKind(has)}. ${FORMATS}`);
}

function otherKind(has: (...keys: string[]) => boolean): string {
  if (has('openapi', 'swagger')) return 'an OpenAPI description';
  if (has('properties', '$defs', 'definitions')) return 'a JSON schema';
  if (has('meta') && has('data')) return 'BloodHound data';
  return 'JSON or YAML of another kind';
}
