// Models whose layers and routes have needs, as text, with keywords among the names.
import { seeded } from './random.js';

const NAMES = ['l1', 'l2', 'needs', 'and', 'from', 'cost'];

export function randomTextWithNeeds(seed) {
  const { between, pick } = seeded(seed);
  const needsOf = (entered) => {
    const names = NAMES.filter((name) => name !== entered && between(0, 3) === 0);
    const and = pick([' and ', '\n    AND ', ' /* too */ and ']);
    return names.length > 0 ? `${pick(['needs', 'Needs'])} ${names.join(and)}` : '';
  };
  const layers = NAMES.map((name, index) => {
    const parent = index > 0 && between(0, 1) ? `in ${NAMES[between(0, index - 1)]}` : '';
    const [cost, needs] = [`cost ${between(0, 4)}`, needsOf(name)];
    const rest = pick([`${cost} ${needs}`, `${needs} ${cost}`, `${cost} { ${needs} }`]);
    return `layer ${name} ${parent} prize ${between(0, 9)} ${rest}`;
  });
  const routes = NAMES.slice(1).map(
    (to, index) => `route r${index} from ${NAMES[index]} to ${to} cost 2 ${needsOf(to)}`,
  );
  return `system s {\n  budget ${between(0, 12)}\n  ${[...layers, ...routes].join('\n  ')}\n}\n`;
}
