// A unit's label is the user's own text, in any language. Only labels that are known here lose their
// plural, because a rule would also turn "mois" into "moi", and print "1 thousand dollar".

const KINDS = 'person|man|staff|attacker|engineer|expert|work|working|business|calendar|US';
const NOUNS =
  'second|minute|hour|day|week|month|year|point|step|unit|attempt|exploit|record|account|customer|user|dollar|euro|pound|franc|rupee';
const KNOWN_PLURAL = new RegExp(`^((?:(?:${KINDS})[ -]?)?(?:${NOUNS}))s(?=$| of )`, 'i');

/** "day" for "days", and "person-day of work" for "person-days of work". Others stay as they are. */
export function singular(label: string): string {
  return label.replace(KNOWN_PLURAL, '$1');
}
