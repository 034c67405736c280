// Tells the formats of threat models apart by their content.
import { InputError } from '../../files/input-error';
import type { Reading } from '../draft';
import { JSON_START, WRAPPED_START, XML_START } from './detect';
import { Field, isMapping } from './fields';
import { withIncludes, type ReadIncluded } from './includes';
import { readOtm } from './otm';
import { parseJson, parseYaml } from './parse';
import { readThreagile } from './threagile';
import { readThreatDragon } from './threat-dragon';

const FORMATS = 'Sectree imports Threat Dragon, Threagile, Open Threat Model and tables.';

/** Throws InputError. */
export function readThreatModel(text: string, readIncluded: ReadIncluded): Reading {
  if (XML_START.test(text))
    throw new InputError(
      `This looks like ${text.includes('<ThreatModel') ? 'a Microsoft Threat Modeling Tool file (.tm7)' : 'XML'}. ${FORMATS}`,
    );
  if (WRAPPED_START.test(text))
    throw new InputError(
      'This looks like JSON or YAML behind a comment or in a Markdown fence. Remove those lines.',
    );
  const data = JSON_START.test(text) ? parseJson(text) : parseYaml(text);
  const has = (...keys: string[]): boolean =>
    isMapping(data) && keys.some((key) => Object.hasOwn(data, key));
  if (has('otmVersion')) return readOtm(new Field(data));
  if (has('threagile_version', 'technical_assets') || (has('title') && has('includes')))
    return readThreagile(withIncludes(new Field(data), readIncluded));
  if (has('summary') && has('detail')) return readThreatDragon(new Field(data));
  throw new InputError(`This looks like ${otherKind(has)}. ${FORMATS}`);
}

function otherKind(has: (...keys: string[]) => boolean): string {
  if (has('openapi', 'swagger')) return 'an OpenAPI description';
  if (has('properties', '$defs', 'definitions')) return 'a JSON schema';
  if (has('meta') && has('data')) return 'BloodHound data';
  return 'JSON or YAML of another kind';
}
