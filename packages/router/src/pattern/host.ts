import { domainToASCII } from 'node:url';
import { type Parts, parametersOf, splitParts } from './pattern.ts';
import { type ConstraintOf, Segment } from './segment.ts';
import { malformed, type Parameter, tokenize } from './tokens.ts';

export interface ParsedHost {
  readonly labels: readonly Parts[];
  readonly parameters: readonly Parameter[];
}

const WILDCARD: Parameter = { name: '*', constraint: undefined, isRest: false };

export function parseHost(host: string): ParsedHost {
  if (/^\[[0-9a-f:]+\]$/i.test(host)) return { labels: [[host]], parameters: [] };
  const tokens = typeof host === 'string' ? tokenize(host) : [];
  const isHost = (token: (typeof tokens)[number]): boolean =>
    typeof token === 'string' ? !/[/:\s]/.test(token) : !Array.isArray(token) && !token.isRest;
  if (tokens.length === 0 || !tokens.every(isHost)) {
    throw malformed(`"${host}" is not a host; write one such as {tenant}.example.com, with no scheme, port or path`);
  }
  const labels = splitParts(tokens as Parts, '.').map((parts): Parts => {
    const [text] = parts;
    if (parts.length !== 1 || typeof text !== 'string') return parts;
    // Clients send an international name in Punycode.
    return [text === '*' ? WILDCARD : /\P{ASCII}/u.test(text) ? domainToASCII(text) : text];
  });
  return { labels, parameters: parametersOf(tokens) };
}

/** A host without its port, its final dot or its case. */
export function normalizeHost(host: string): string {
  return host.toLowerCase().replace(/\.?(?::\d*)?$/, '');
}

/** A host such as `{tenant}.example.com`. A parameter or a `*` stands for one label. */
export class HostPattern {
  readonly labels: readonly Segment[];
  readonly rank: string;
  readonly key: string;

  constructor(host: string, constraintOf: ConstraintOf = () => undefined) {
    this.labels = parseHost(host).labels.map((parts) => new Segment(parts, constraintOf, true));
    this.rank = this.labels.reduceRight((rank, label) => rank + label.rank, '');
    this.key = this.labels.map((label) => label.key).join('.');
  }

  /** The parameters of a normalized host. */
  match(host: string): [name: string, value: string][] | undefined {
    const labels = host.split('.');
    if (labels.length !== this.labels.length) return undefined;
    const params: [string, string][] = [];
    for (const [index, label] of this.labels.entries()) {
      const values = label.match(labels[index] as string);
      if (values === undefined) return undefined;
      params.push(...values.map((value, at): [string, string] => [label.names[at] as string, value]));
    }
    return params.filter(([name]) => name !== WILDCARD.name);
  }
}
