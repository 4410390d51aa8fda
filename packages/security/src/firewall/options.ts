import type { Request } from '@shallot/http';
import { checkOptions, type Rule } from '@shallot/http/internal';
import { EXEMPT, type Exemptions, exemptionTest } from '../exemptions.ts';
import { checkValue } from '../option-rules.ts';
import { isPathTraversal } from './path-traversal.ts';
import type { Spelling } from './samples.ts';
import { isScriptInjection } from './script-injection.ts';
import { isSqlInjection } from './sql-injection.ts';
import type { Work } from './work.ts';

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
  /** Called with the decoded path, and with each name and value in the query and the body. */
  matchesText?: (text: string) => boolean;
  /** Called once for each request, before the firewall reads its body. */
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
  /**
   * One line that is safe to append to a log. It has the other fields, the client's address, the method and the path.
   */
  readonly message: string;
}

/** The settings of {@link firewall}. */
export interface FirewallOptions {
  /**
   * Refuses text such as `' OR 1=1`, `admin'--`, `1 UNION SELECT null` and `'; DROP TABLE users`. `O'Brien` and `select
   * a plan from the list` pass. Default true.
   */
  sqlInjection?: boolean;
  /**
   * Refuses text such as `<script>`, `<img src=x onerror=f()>` and `javascript:f()`. `a < b`, `<b>bold</b>` and
   * `JavaScript: The Good Parts` pass. Default true.
   */
  scriptInjection?: boolean;
  /**
   * Refuses text such as `../secret`, `..\secret`, `%2e%2e%2fsecret` and `/etc/passwd`. Default true.
   *
   * `Wait...` passes. So does a relative path inside a sentence or a link, as in `see ../README.md`, unless it leads to
   * a system folder such as `etc`. A bare `../guide.md` is refused.
   */
  pathTraversal?: boolean;
  /** Rules of your own. They get each text whole and cannot pause, so keep them fast. */
  rules?: readonly FirewallRule[];
  /**
   * Query, form and JSON fields, at any depth, whose values may hold anything, such as `['password']`.
   *
   * A random password can look like an attack, and so can code or arithmetic such as `2 and 2 = 4`.
   */
  ignoreFields?: readonly string[];
  /** Requests that are not inspected, such as `['/snippets/*']`. */
  exempt?: Exemptions;
  /** Called for each refusal. If it fails, that is logged as an error and the request is still refused. */
  log?: (event: FirewallEvent, request: Request) => unknown;
}

/** A built-in rule. Unlike a program's own, it can pause in a long text. */
export interface BuiltInRule {
  readonly name: string;
  readonly search: (spelling: Spelling) => Work<boolean>;
}

export interface FirewallSettings extends Pick<FirewallOptions, 'log'> {
  readonly builtInRules: readonly BuiltInRule[];
  readonly textRules: readonly FirewallRule[];
  readonly requestRules: readonly FirewallRule[];
  readonly ignoreFields: ReadonlySet<string>;
  readonly isExempt: (request: Request) => boolean;
}

const BUILT_IN = [
  { name: 'sqlInjection', search: isSqlInjection },
  { name: 'scriptInjection', search: isScriptInjection },
  { name: 'pathTraversal', search: isPathTraversal },
] as const;

const RULES: Record<keyof FirewallOptions, Rule> = {
  sqlInjection: 'boolean',
  scriptInjection: 'boolean',
  pathTraversal: 'boolean',
  rules: [Array.isArray, 'a list'],
  ignoreFields: [
    (names) => Array.isArray(names) && names.every((name) => typeof name === 'string'),
    `a list such as ['password']`,
  ],
  exempt: EXEMPT,
  log: 'function',
};

const OWN_RULE: Rule = [
  (rule) => isRule(rule as FirewallRule),
  'a name with a matchesText or a matchesRequest function',
];

const RULE_KEYS: Record<keyof FirewallRule, Rule> = { name: 'any', matchesText: 'any', matchesRequest: 'any' };

export function firewallSettingsOf(options: FirewallOptions, extra: readonly unknown[] = []): FirewallSettings {
  checkOptions('firewall', options, RULES, { extra });
  const { rules = [], ignoreFields = [], log } = options;
  for (const rule of rules) {
    checkValue('firewall', 'each rule', rule, OWN_RULE);
    // An instance of a class may keep other fields for its own use.
    if (rule.constructor === Object) checkOptions(`firewall rule ${rule.name}`, rule, RULE_KEYS, { warns: true });
  }
  return {
    builtInRules: BUILT_IN.filter(({ name }) => options[name] !== false),
    textRules: rules.filter((rule) => rule.matchesText !== undefined),
    requestRules: rules.filter((rule) => rule.matchesRequest !== undefined),
    ignoreFields: new Set(ignoreFields),
    isExempt: exemptionTest('firewall', options.exempt),
    log,
  };
}

function isRule(rule: FirewallRule | undefined): boolean {
  const tests = [rule?.matchesText, rule?.matchesRequest].filter((test) => test !== undefined);
  return typeof rule?.name === 'string' && tests.length > 0 && tests.every((test) => typeof test === 'function');
}
