// Reads parsed data of unknown shape. An empty field is absent; one of the wrong type is an error.
import { quote } from '../../../grammar/phrasing';
import { InputError } from '../../files/input-error';

export const isMapping = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** YAML 1.1 has these words for true and false, and Threagile still takes them. */
const YES = /^(y|yes|on)$/i;
const NO = /^(n|no|off)$/i;

export class Field {
  constructor(
    private readonly value: unknown,
    protected readonly path = '',
  ) {}

  get exists(): boolean {
    return this.value !== undefined && this.value !== null;
  }

  get(key: string): Field {
    const mapping = this.mapping();
    return new Field(Object.hasOwn(mapping, key) ? mapping[key] : undefined, this.pathTo(key));
  }

  keys(): string[] {
    return Object.keys(this.mapping());
  }

  entries(): [string, Field][] {
    return this.keys().map((key) => [key, this.get(key)]);
  }

  items(): Field[] {
    const list = this.value ?? [];
    if (!Array.isArray(list)) throw this.mustBe('a list');
    return list.map((item, index) => new Field(item, `${this.path}[${index}]`));
  }

  /** On one line. */
  text(): string {
    const text = this.value ?? '';
    if (typeof text !== 'string' && typeof text !== 'number') throw this.mustBe('text');
    return String(text).replace(/\s+/g, ' ').trim();
  }

  /** From YAML, a number comes as its text. */
  number(): number {
    const { value } = this;
    const number = typeof value === 'string' && value.trim() !== '' ? Number(value) : value;
    if (typeof number !== 'number' || !Number.isFinite(number)) throw this.mustBe('a number');
    return number;
  }

  flag(): boolean {
    const flag = this.value ?? false;
    if (typeof flag === 'string' && (YES.test(flag) || NO.test(flag))) return YES.test(flag);
    if (typeof flag !== 'boolean') throw this.mustBe('true or false');
    return flag;
  }

  protected pathTo(key: string): string {
    return this.path ? `${this.path}.${key}` : key;
  }

  private mapping(): Record<string, unknown> {
    const mapping = this.value ?? {};
    // Some tools write an empty list for whatever is empty.
    if (Array.isArray(mapping) && mapping.length === 0) return {};
    if (!isMapping(mapping)) throw this.mustBe('a mapping');
    return mapping;
  }

  private mustBe(kind: string): InputError {
    return new InputError(`The field ${quote(this.path)} must be ${kind}.`);
  }
}
