// Tells a threat model from a table by its first lines, with no parser.
export const JSON_START = /^\s*(\{\s*("[^"\n]*"\s*:|\}\s*$)|\[\s*(\{\s*"|\[|\]\s*$))/;
export const XML_START = /^\s*<(\?xml|!doctype|ThreatModel\b)/i;
/** As pasted from a page or a chat. */
export const WRAPPED_START = /^\s*(```(json|ya?ml)\b|(\/[/*].*[\r\n]+)+\{\s*")/i;
const YAML_KEY = /^["']?[\w$.-]+["']?:(\s|$)/;
const YAML_FILLER = /^([\s#%]|-\s|---|$)/;

export function looksLikeThreatModel(text: string): boolean {
  if ([JSON_START, XML_START, WRAPPED_START].some((start) => start.test(text))) return true;
  // A table may open with title lines that look like keys, but its header does not.
  const outermost = text.split(/\r?\n|\r/, 200).filter((line) => !YAML_FILLER.test(line));
  const isEnough = outermost.length > 1 || outermost[0] === 'technical_assets:';
  return isEnough && outermost.every((line) => YAML_KEY.test(line));
}
