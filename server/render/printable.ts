// Makes users' text safe to show, in any medium.

/** Without the characters that XML forbids, that steer a terminal, or that reverse the text around them. */
export function printable(text: string): string {
  return text
    .replaceAll('\t', ' ')
    .replace(/[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu, '\ufffd');
}
