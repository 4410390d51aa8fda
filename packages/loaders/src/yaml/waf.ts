import { appendFile, mkdir } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import type { MiddlewareObject } from '@shallot/middleware';
import { isClass } from '@shallot/router/internal';
import { type FirewallOptions, type FirewallRule, firewall, rateLimit } from '@shallot/security';
import type { CodeContext } from './code.ts';
import { KEYS } from './keys.ts';
import { boundMethod, exportOf, referenceOf } from './references.ts';
import type { Value } from './value.ts';

/** Rate limiters by their settings. They outlive a reload, so that an edit gives no client a fresh allowance. */
export type Limiters = Map<string, MiddlewareObject>;

const LONGEST_WINDOW = 24 * 24 * 60 * 60;

/** The middleware that a `waf` mapping describes. */
export async function wafOf(
  waf: Value | undefined,
  context: CodeContext,
  limiters: Limiters,
): Promise<MiddlewareObject[]> {
  const fields = waf?.fields('"waf"', KEYS.waf) ?? {};
  const rules: FirewallRule[] = [];
  for (const item of fields.customRules?.list() ?? []) rules.push(await ruleOf(item, context));
  const wall = firewall({
    sqlInjection: fields.blockSqlInjection?.boolean(),
    scriptInjection: fields.blockXss?.boolean(),
    pathTraversal: fields.blockPathTraversal?.boolean(),
    rules,
    log: fields.logPath && logTo(resolve(context.folder, fields.logPath.text())),
  });
  return [...limiterOf(fields.rateLimit, limiters), labelled('Firewall', wall)];
}

function limiterOf(value: Value | undefined, limiters: Limiters): MiddlewareObject[] {
  if (value === undefined) return [];
  const fields = value.fields('"rateLimit"', KEYS.rateLimit);
  const limit = fields.maxRequests?.integer(1, 1e12) ?? 100;
  const windowSeconds = fields.windowSeconds?.integer(1, LONGEST_WINDOW) ?? 60;
  if (fields.enabled?.boolean() === false) return [];
  const key = `${limit}/${windowSeconds}`;
  const limiter = limiters.get(key) ?? labelled('RateLimit', rateLimit({ limit, windowSeconds }));
  limiters.set(key, limiter);
  return [limiter];
}

/** The route table shows a middleware object by the name of its constructor. */
function labelled(name: string, middleware: MiddlewareObject): MiddlewareObject {
  return Object.assign({ constructor: { name } }, middleware);
}

async function ruleOf(item: Value, { folder, instantiate }: CodeContext): Promise<FirewallRule> {
  const { file, class: name, method } = item.fields('a custom rule', KEYS.customRule);
  if (file === undefined) return item.fail('this rule has no "file"; name the module that holds it');
  const found = await exportOf({ ...referenceOf(file), ...(name && { name: name.text() }) }, folder, file);
  const test = method === undefined ? found : boundMethod(found, method.text(), instantiate, method);
  if (typeof test !== 'function' || isClass(test)) {
    return item.fail('this rule is not a function; add "method", or export a function');
  }
  const owner = typeof found === 'function' ? found.name.replace(/^default$/, '') : '';
  return {
    name: [name?.text() ?? owner, method?.text()].filter(Boolean).join('.') || 'custom',
    matchesRequest: async (request) => Boolean(await test(request)),
  };
}

function logTo(file: string): FirewallOptions['log'] {
  let last: Promise<unknown> = Promise.resolve();
  return ({ message }) => {
    const line = `${new Date().toISOString()} ${message}\n`;
    // One at a time, so that lines keep their order and a flood of refusals opens one file.
    const written = last.then(() => mkdir(dirname(file), { recursive: true })).then(() => appendFile(file, line));
    last = written.catch(() => undefined);
    return written;
  };
}
