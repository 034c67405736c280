// IP addresses, subnets and ranges, and the layers that lie in them.
import ipaddr from 'ipaddr.js';
import type { DraftLayer } from '../../draft';

/** IPv4 stands where IPv6 maps it, so that the two compare. */
interface AddressRange {
  first: bigint;
  last: bigint;
}

const MAY_BE_ADDRESS = /^[\da-f]*[.:][\da-f.:/ -]+$/i;
const IPV4_MAPPED = 0xffffn;

function addressOf(text: string): ipaddr.IPv4 | ipaddr.IPv6 | undefined {
  // The library would also take `10.1` and `7` for addresses.
  return ipaddr.IPv4.isValidFourPartDecimal(text) || ipaddr.IPv6.isValid(text)
    ? ipaddr.parse(text)
    : undefined;
}

function numberOf(address: ipaddr.IPv4 | ipaddr.IPv6): bigint {
  return address
    .toByteArray()
    .reduce((sum, byte) => sum * 256n + BigInt(byte), address.kind() === 'ipv4' ? IPV4_MAPPED : 0n);
}

/** Reads `10.0.0.5`, `10.0.0.0/24`, `10.0.0.0 255.255.255.0` and `10.0.0.5-10.0.0.9`. */
export function addressRangeOf(text: string): AddressRange | undefined {
  if (!MAY_BE_ADDRESS.test(text)) return undefined;
  const [, start = '', sign = '', rest = ''] = /^([^ /-]+) ?([ /-]?) ?(\S*)$/.exec(text) ?? [];
  const address = addressOf(start);
  if (!address) return undefined;
  const number = numberOf(address);
  if (rest === '') return { first: number, last: number };
  const other = addressOf(rest);
  if (sign === '-') return other && { first: number, last: numberOf(other) };
  const width = address.toByteArray().length * 8;
  const prefix = /^\d+$/.test(rest) ? Number(rest) : other?.prefixLengthFromSubnetMask();
  if (typeof prefix !== 'number' || prefix > width) return undefined;
  const size = 1n << BigInt(width - prefix);
  const first = number - (number % size);
  return { first, last: first + size - 1n };
}

/** The layers whose title or label is an address. */
export class AddressBook {
  private readonly entries: (AddressRange & { layer: DraftLayer })[];
  private readonly ranges: (AddressRange & { layer: DraftLayer })[];

  constructor(layers: readonly DraftLayer[]) {
    this.entries = layers
      .flatMap((layer) => {
        const span = addressRangeOf(layer.title) ?? addressRangeOf(layer.label ?? '');
        return span ? { ...span, layer } : [];
      })
      .sort((a, b) => Number(a.first - b.first));
    this.ranges = this.entries.filter(({ first, last }) => first < last);
  }

  within({ first, last }: AddressRange): DraftLayer[] {
    return this.entries
      .slice(this.countBefore(first), this.countBefore(last + 1n))
      .filter((entry) => entry.last <= last)
      .map(({ layer }) => layer);
  }

  /** Those that share addresses with the span, where neither lies in the other. */
  across(span: AddressRange): DraftLayer[] {
    const reachesInto = (a: AddressRange, b: AddressRange): boolean =>
      a.first < b.first && b.first <= a.last && a.last < b.last;
    if (span.first === span.last) return [];
    return this.ranges
      .filter((range) => reachesInto(range, span) || reachesInto(span, range))
      .map(({ layer }) => layer);
  }

  private countBefore(address: bigint): number {
    let [low, high] = [0, this.entries.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.entries[middle].first < address) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
