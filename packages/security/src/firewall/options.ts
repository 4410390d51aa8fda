import type { Request } from '@shallot/http';
import { type Exemptions, exemptionTest } from '../exemptions.ts';
import { OptionCheck } from '../option-check.ts';
import { isPathTraversal } from './path-traversal.ts';
import { isScriptInjection } from './script-injection.ts';
import { isSqlInjection } from './sql-injection.ts';

/**
 * A rule of your own, with either test or both. A match refuses the request.
 *
 * @example
 * ```ts
 * const lookups: FirewallRule = { name: 'jndi', matchesText: (text) => text.includes('${jndi:') };
 * ```
 */
export interface FirewallRule {
  /** Names the rule in the 403 and in the log. */
  name: string;
  /** Asked about the decoded path, and about each name and value in the query and the body. */
  matchesText?: (text: string) => boolean;
  /** Asked once about each request, before the firewall reads its body. */
  matchesRequest?: (request: Request) => boolean | Promise<boolean>;
}

/** A refused request. It holds no field's value, which might be a password. */
export interface FirewallEvent {
  /** `sqlInjection`, `scriptInjection`, `pathTraversal`, or the name of a rule of your own. */
  readonly rule: string;
  /** Where the rule matched; `request` stands for a `matchesRequest` test. */
  readonly location: 'path' | 'query' | 'body' | 'request';
  /** The field's name, cut to 100 characters. It is the client's text. */
  readonly field: string | undefined;
  /** The above with the client's address, the method and the path, as one line that is safe to append to a log. */
  readonly message: string;
}

/** The settings of {@link firewall}. */
export interface FirewallOptions {
  /** Refuses text such as `' OR 1=1 --`. Default true. */
  sqlInjection?: boolean;
  /** Refuses text such as `<img src=x onerror=alert(1)>`. Default true. */
  scriptInjection?: boolean;
  /** Refuses text such as `../../etc/passwd`. Default true. */
  pathTraversal?: boolean;
  /** Rules of your own. */
  rules?: readonly FirewallRule[];
  /** Query, form and JSON fields, at any depth, whose values may hold anything, such as `['password']`. */
  ignoreFields?: readonly string[];
  /** Requests that are not inspected, such as `['/snippets/*']`. */
  exempt?: Exemptions;
  /** Told of each refusal. If it fails, that is logged as an error and the request is still refused. */
  log?: (event: FirewallEvent, request: Request) => unknown;
}

export interface FirewallSettings extends Pick<FirewallOptions, 'log'> {
  readonly textRules: readonly FirewallRule[];
  readonly requestRules: readonly FirewallRule[];
  readonly ignoreFields: ReadonlySet<string>;
  readonly isExempt: (request: Request) => boolean;
}

const BUILT_IN = [
  { name: 'sqlInjection', matchesText: isSqlInjection },
  { name: 'scriptInjection', matchesText: isScriptInjection },
  { name: 'pathTraversal', matchesText: isPathTraversal },
] as const;

const NAMES = [...BUILT_IN.map(({ name }) => name), 'rules', 'ignoreFields', 'exempt', 'log'];

export function firewallSettingsOf(options: FirewallOptions): FirewallSettings {
  const check = new OptionCheck('firewall', options, NAMES);
  const { rules = [], ignoreFields = [], log } = options;
  for (const { name } of BUILT_IN) check.optional(name, options[name], 'boolean');
  check.optional('log', log, 'function');
  const areNames = Array.isArray(ignoreFields) && ignoreFields.every((name) => typeof name === 'string');
  check.expect(areNames, 'ignoreFields', `a list such as ['password']`, ignoreFields);
  check.expect(Array.isArray(rules), 'rules', 'a list', rules);
  for (const rule of rules) {
    check.expect(isRule(rule), 'each rule', 'a name with a matchesText or a matchesRequest function', rule);
  }
  const all: FirewallRule[] = [...BUILT_IN.filter(({ name }) => options[name] !== false), ...rules];
  return {
    textRules: all.filter((rule) => rule.matchesText !== undefined),
    requestRules: all.filter((rule) => rule.matchesRequest !== undefined),
    ignoreFields: new Set(ignoreFields),
    isExempt: exemptionTest(options.exempt, check),
    log,
  };
}

function isRule(rule: FirewallRule | undefined): boolean {
  const tests = [rule?.matchesText, rule?.matchesRequest].filter((test) => test !== undefined);
  return typeof rule?.name === 'string' && tests.length > 0 && tests.every((test) => typeof test === 'function');
}
