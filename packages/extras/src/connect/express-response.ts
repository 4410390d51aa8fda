import { createHmac } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import { type CookieOptions, Response } from '@shallot/http';
import { contentType } from 'mime-types';
import { asError } from './connect-error.ts';
import { nodeHttp } from './node-http.ts';

// The methods of Express's `res` that middleware commonly takes for granted. Middleware often calls them from a
// callback, where a missing method would be an uncaught exception.

type ExpressHeaderValue = string | number | boolean | readonly string[];
type Helper = (res: Res, ...parts: never[]) => void;

/** Helpers call each other through `res`, where middleware may have wrapped them. */
interface Res extends ServerResponse {
  send(body: unknown): void;
  json(value: unknown): void;
}

interface ExpressCookieOptions extends Omit<CookieOptions, 'sameSite' | 'maxAge'> {
  maxAge?: number | string | null;
  signed?: boolean;
  sameSite?: boolean | string;
}

const NEED_AN_APP = ['render', 'sendFile', 'download', 'attachment', 'format', 'jsonp', 'links'];

const headerValueOf = (value: ExpressHeaderValue): string | string[] =>
  Array.isArray(value) ? value.map(String) : String(value);

function set(res: Res, name: string | Record<string, ExpressHeaderValue>, value: ExpressHeaderValue = ''): void {
  for (const [key, each] of typeof name === 'string' ? [[name, value] as const] : Object.entries(name)) {
    const isType = key.toLowerCase() === 'content-type';
    res.setHeader(key, isType ? contentType(String(each)) || 'application/octet-stream' : headerValueOf(each));
  }
}

function expressSend(res: Res, given: unknown = ''): void {
  const body = ArrayBuffer.isView(given) ? new Uint8Array(given.buffer, given.byteOffset, given.byteLength) : given;
  if (body === null) {
    res.setHeader('Content-Length', 0).end();
    return;
  }
  if (typeof body !== 'string' && !(body instanceof Uint8Array)) {
    res.json(body);
    return;
  }
  if (!res.hasHeader('content-type')) set(res, 'Content-Type', typeof body === 'string' ? 'html' : 'bin');
  res.setHeader('Content-Length', Buffer.byteLength(body)).end(body);
}

function location(res: Res, url: string): void {
  res.setHeader('Location', Response.redirect(url).getHeaderLine('location'));
}

function cookie(res: Res, name: string, value: unknown, options: ExpressCookieOptions = {}): void {
  const { signed, maxAge, sameSite, expires, httpOnly = false, ...rest } = options;
  let text = typeof value === 'object' ? `j:${JSON.stringify(value)}` : String(value);
  if (signed) {
    const { secret } = res.req as { secret?: string };
    if (!secret) throw new Error('a signed cookie needs cookieParser(secret) in front of this middleware');
    text = `s:${text}.${createHmac('sha256', secret).update(text).digest('base64').replace(/=+$/, '')}`;
  }
  const holder = new Response().withCookie(name, text, {
    ...rest,
    httpOnly,
    expires: expires || undefined,
    // Express counts in milliseconds.
    maxAge: maxAge === undefined || maxAge === null ? undefined : Math.floor(Number(maxAge) / 1000),
    sameSite: (sameSite === true ? 'strict' : (sameSite || 'lax').toLowerCase()) as CookieOptions['sameSite'],
  });
  res.appendHeader('Set-Cookie', holder.getHeaderLine('set-cookie'));
}

const HELPERS: Readonly<Record<string, Helper>> = {
  set,
  header: set,
  send: expressSend,
  location,
  cookie,
  append: (res, name: string, value: ExpressHeaderValue) => res.appendHeader(name, headerValueOf(value)),
  type: (res, type: string) => set(res, 'Content-Type', type),
  contentType: (res, type: string) => set(res, 'Content-Type', type),
  status(res, status: number): void {
    res.statusCode = new Response(status).status;
  },
  sendStatus(res, status: number): void {
    res.statusCode = status;
    set(res, 'Content-Type', 'txt');
    res.send(new Response(status).reasonPhrase || String(status));
  },
  json(res, value: unknown): void {
    if (!res.hasHeader('content-type')) set(res, 'Content-Type', 'json');
    res.send(JSON.stringify(value));
  },
  redirect(res, ...parts: (string | number)[]): void {
    location(res, String(parts.find((part) => typeof part !== 'number')));
    res.statusCode = parts.find((part) => typeof part === 'number') ?? 302;
    res.setHeader('Content-Length', 0).end();
  },
  vary(res, names: string | string[]): void {
    const varied = new Response().withVary(...[res.getHeader('vary') ?? [], names].flat().map(String));
    res.setHeader('Vary', varied.getHeaderLine('vary'));
  },
  clearCookie(res, name: string, options?: ExpressCookieOptions): void {
    cookie(res, name, '', { ...options, signed: false, maxAge: undefined, expires: new Date(0) });
  },
};

function unsupportedHelper(name: string): Helper {
  return () => {
    throw new Error(`res.${name} exists only in an Express app; write fromConnect(express().use(middleware))`);
  };
}

/** A helper's failure fails its request. Thrown into a callback, it would end the process. */
function helperMethodOf(helper: Helper): (this: Res, ...parts: never[]) => Res {
  return function (...parts) {
    try {
      helper(this, ...parts);
    } catch (error) {
      this.destroy(asError(error));
    }
    return this;
  };
}

let prototype: object | undefined;

/** An Express app replaces this prototype with its own. */
export function responsePrototype(): object {
  if (prototype !== undefined) return prototype;
  const base = nodeHttp().ServerResponse.prototype;
  const helpers = [...Object.entries(HELPERS), ...NEED_AN_APP.map((name) => [name, unsupportedHelper(name)] as const)];
  const methods = Object.fromEntries(helpers.map(([name, helper]) => [name, helperMethodOf(helper)]));
  prototype = Object.assign(Object.create(base), methods, { get: base.getHeader });
  return prototype as object;
}
