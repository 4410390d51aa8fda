import { checkCalls } from '../support/calls.ts';
import {
  addHeader,
  findHeader,
  findHeaderLine,
  flattenHeaders,
  type HeaderList,
  type HeaderValue,
  removeHeader,
  setHeader,
  setMissingHeaders,
} from '../values/header-list.ts';

/** The key of the getter through which a message shows its headers to this package. */
export const HEADERS: unique symbol = Symbol('headers');

export const headersOf = (message: Message): HeaderList => message[HEADERS];

/** The headers of a request or a response, with PSR-7's semantics. Names are case-insensitive. */
export abstract class Message {
  // It has no fields and no constructor, because calling those would make every copy of a message slower.

  static {
    const [byName, withValue] = [{ name: 'any' }, { name: 'any', value: 'any' }] as const;
    checkCalls(Message.prototype, {
      getHeader: byName,
      getHeaderLine: byName,
      hasHeader: byName,
      getHeaders: {},
      withHeader: withValue,
      withAddedHeader: withValue,
      withoutHeader: byName,
    });
  }

  /** @internal */
  abstract get [HEADERS](): HeaderList;

  /** @internal */
  protected abstract copy(headers: HeaderList): this;

  /** Every value of a header, or an empty array. */
  getHeader(name: string): string[] {
    return [findHeader(this[HEADERS], name.toLowerCase()) ?? []].flat();
  }

  /** A header's values joined by commas (those of `Cookie` by semicolons), or the empty string. */
  getHeaderLine(name: string): string {
    return findHeaderLine(this[HEADERS], name.toLowerCase()) ?? '';
  }

  /** Whether the header is present, even if empty. */
  hasHeader(name: string): boolean {
    return findHeader(this[HEADERS], name.toLowerCase()) !== undefined;
  }

  /** @internal Whether a header was set by `withHeader` or the like, and did not just come with the message. */
  hasChangedHeader(key: string): boolean {
    let list = this[HEADERS];
    while ('rest' in list && list.key !== key) list = list.rest;
    return 'rest' in list;
  }

  /** All headers, each under the spelling that it was given. */
  getHeaders(): Record<string, string[]> {
    const flat = flattenHeaders(this[HEADERS]);
    const byKey = new Map<string, [string, string[]]>();
    for (let index = 0; index < flat.length; index += 2) {
      const name = flat[index] as string;
      const header = byKey.get(name.toLowerCase()) ?? [name, []];
      header[1].push(flat[index + 1] as string);
      byKey.set(name.toLowerCase(), header);
    }
    return Object.fromEntries(byKey.values());
  }

  /**
   * A copy with the header replaced. Throws a `TypeError` for a name that HTTP forbids, and for a value with a line
   * break, a control character or a character outside Latin-1.
   */
  withHeader(name: string, value: HeaderValue): this {
    return this.copy(setHeader(this[HEADERS], name, value));
  }

  /** @internal One copy with those of the headers that the message lacks, or the message itself if it lacks none. */
  withMissingHeaders(headers: readonly (readonly [name: string, value: string])[]): this {
    const changed = setMissingHeaders(this[HEADERS], headers);
    return changed === this[HEADERS] ? this : this.copy(changed);
  }

  /** A copy with the value added to those that the header has. */
  withAddedHeader(name: string, value: HeaderValue): this {
    return this.copy(addHeader(this[HEADERS], name, value));
  }

  /** A copy without the header. */
  withoutHeader(name: string): this {
    const headers = removeHeader(this[HEADERS], name);
    return headers === this[HEADERS] ? this : this.copy(headers);
  }
}
