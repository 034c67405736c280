// What each keyword means, for hovers and completion.
import type { Keyword, StatementKeyword } from '../../../grammar/keywords';
import type { Block } from './prose';

type Entry = [meaning: string, example: string];

const GLOSSARY: Record<Keyword, Entry> = {
  system: [
    'Layers, the ways between them, and the attackers who try to get in.',
    'system office {\n  budget 10\n  layer network cost 2 prize 1\n}',
  ],
  layer: [
    'Something an attacker can get into. To enter it, they must first hold the layer around it, or take a route.',
    'layer network cost 2 {\n  layer files "File server" cost 5 prize 40\n}',
  ],
  route: [
    'Another way into a layer, from any layer or from the outside. It runs one way, and can be sealed like any edge.',
    'route tunnel from vendor to database cost 4',
  ],
  from: [
    "Where a route starts: a layer, or the outside. In a layer's braces, the route ends at that layer.",
    'route stolen-key from outside to cloud cost 9',
  ],
  to: [
    "The layer that a route enters. In a layer's braces, the route starts at that layer.",
    'layer vendor cost 6 {\n  route tunnel to database cost 4\n}',
  ],
  and: [
    'Adds a name to the list before it.',
    'attacker clerk budget 8 inside desk and mail\ndefend with mfa and backups',
  ],
  rate: [
    'How many attempts this attacker makes in a year; 1/5 is once in 5 years. With rates, every plan goes by the yearly loss. If one attacker has a rate, all must.',
    'attacker crew budget 8..16 rate 1/5',
  ],
  wants: [
    'Only the prizes of these layers count for this attacker, who may still pass through any other. A name means that layer alone.',
    'attacker fraud budget 6 wants payments and mail',
  ],
  ignores: [
    'The prizes of these layers do not count for this attacker, who may still pass through them. A name means that layer alone.',
    'attacker crew budget 16 ignores designs',
  ],
  needs: [
    'This control is bought only with those named, or once they are bought. A control that others need may have no effect of its own.',
    'control licence price 9k\ncontrol mfa price 2k needs licence {\n  on office adds 3\n}',
  ],
  excludes: [
    'This control and one that it names are never both in place. It is enough to say so on one of them.',
    'control keys price 15k excludes mfa {\n  on office adds 6\n}',
  ],
  meeting: [
    'Asks for the best plan within the limit under which every require holds.',
    'defend spend 60k meeting requirements',
  ],
  with: [
    'The plan must buy these controls and what they need, and the limit pays for all of it. Straight after defend, they are your own plan, which is judged like the others.',
    'defend spend 60k with mfa\ndefend "The offer" with mfa and backups',
  ],
  without: ['The plan must not buy these controls.', 'defend spend 60k without keys'],
  cost: [
    'What an attacker spends to enter this layer from its parent, or to take this route, in the unit of the budget. A range is an uncertain estimate.',
    'layer files cost 5\nlayer vault cost 20..28',
  ],
  prize: [
    'What you lose when an attacker enters this layer; 0 when left out. A range is an uncertain estimate.',
    'layer customers cost 20 prize 600k..900k',
  ],
  via: [
    'Names the safeguard on this edge. Advice uses the name.',
    'layer office via "VPN" cost 15',
  ],
  in: [
    'Names the parent of a layer that stands directly in the system, in place of nesting it.',
    'layer files in network cost 5',
  ],
  fixed: [
    'This edge must stay open, so no advice proposes to seal it. Its controls still count.',
    'layer website cost 1 fixed',
  ],
  accept: [
    'Silences the warning that this layer is trivially breachable, and records why. It changes no number.',
    'layer website cost 1 accept "Public by design"',
  ],
  infinity: [
    'A cost that no budget pays: the edge is sealed.',
    'layer archive cost infinity prize 2M',
  ],
  budget: [
    'The most that an attacker spends on costs. Of a range, the worst case takes the high end, and the yearly loss draws evenly from all of it. On its own, it declares an attacker named attacker.',
    'budget 10',
  ],
  attacker: [
    'Someone with a budget, who takes the largest prize that it pays for.',
    'attacker crew "Organized crime" budget 45',
  ],
  inside: [
    'The attacker already holds this layer and those around it. Their prizes count, and their costs do not.',
    'attacker clerk budget 12 inside office',
  ],
  control: [
    'A safeguard that could be bought, for a price. In a layer or route it acts there; in a system it lists where.',
    'layer cms cost 4 {\n  control mfa "Second factor" adds 15 price 8k\n}',
  ],
  adds: [
    'How much a control raises the cost of one edge: an amount, a range or an estimate. With infinity, it seals the edge.',
    'control hsm adds 20 price 15k',
  ],
  cuts: [
    "By how much a control lowers a layer's prize, as backups or masking do. Of several on one layer, the largest counts.",
    'control backups cuts 90% price 9k',
  ],
  on: [
    'One of the layers or routes on which a control in a system acts. It is paid for once.',
    'control mfa price 12k {\n  on desk adds 8\n  on tunnel adds 6\n}',
  ],
  bought: [
    'The control is in place: it counts in every number, and no plan chooses it.',
    'control patching adds 2 bought',
  ],
  estimate: [
    'Names an amount or a range, to be stated once and used as a cost or as a prize in many places. One for costs may be infinity.',
    'estimate phishing 3..5\nlayer desk cost phishing',
  ],
  requirements: [
    'Buy the cheapest controls under which every require holds.',
    'defend requirements',
  ],
  price: [
    'What you pay for a control, in the unit of defend spend.',
    'control hsm adds 20 price 15k',
  ],
  defend: [
    'Asks for the best plan: within a number of seals, within a sum, or to meet the requirements. It can also judge a plan of your own.',
    'defend edges 2\ndefend spend 60k for crew',
  ],
  edges: ['Seal at most this many edges that are not fixed.', 'defend edges 2'],
  spend: ['Buy controls whose prices total at most this.', 'defend spend 60k'],
  for: [
    'Speaks of one attacker, not of the worst of all.',
    'require prize <= 100k for opportunist',
  ],
  require: [
    'Something that must hold. If it fails, that is an error, and sectree check exits with 1.',
    'require prize <= 10%\nrequire safe backups',
  ],
  safe: [
    'No attacker can afford the cheapest attack that takes this layer.',
    'require safe backups for insider',
  ],
  units: [
    'Labels for display. Costs and budgets share one unit, prizes another, and prices a third.',
    'units cost "days" prize "USD" price "USD"',
  ],
  trivial: [
    "A route that costs at most this share of an attacker's budget gets a warning; 25% by default.",
    'trivial 10%',
  ],
  part: [
    'Statements for systems in other files to include.',
    'part ulm {\n  layer line cost 4 prize 2M\n}',
  ],
  include: [
    "Brings in the statements of a file's parts. The path starts at this file's folder.",
    'include "plants/ulm.sectree"',
  ],
};

const PRIZE_LIMIT: Entry = [
  'No attacker can take more than this amount, or this share of the total prize.',
  'require prize <= 100k\nrequire prize <= 5%',
];

const NEEDS_OF_EDGE: Entry = [
  'This edge can be used only once the attacker holds each layer named, as well as its start. A layer is paid for once, however many edges need it. Other ways into the same layer are not affected.',
  'layer records in database cost 1 needs key\nroute wipe from admin to ruin cost 2 needs tapes and cloud',
];

/** `within` is the statement that the keyword stands in, which can change its meaning. */
export function explainKeyword(keyword: Keyword, within?: StatementKeyword): Block[] {
  let entry = GLOSSARY[within === 'units' ? 'units' : keyword];
  if (within === 'require' && keyword === 'prize') entry = PRIZE_LIMIT;
  if ((within === 'layer' || within === 'route') && keyword === 'needs') entry = NEEDS_OF_EDGE;
  return [entry[0], { code: entry[1] }];
}
