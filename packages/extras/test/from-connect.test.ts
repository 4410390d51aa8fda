import { AsyncLocalStorage } from 'node:async_hooks';
import { once } from 'node:events';
import { get } from 'node:http';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { Request, Response, toFetchHandler } from '@shallot/http';
import cookieParser from 'cookie-parser';
import express from 'express';
import session from 'express-session';
import helmet from 'helmet';
import createError from 'http-errors';
import morgan from 'morgan';
import { describe, expect, test, vi } from 'vitest';
import { start } from '../../../test/support/sockets.ts';
import { CONNECT_CONTEXT, fromConnect } from '../src/index.ts';
import { app, folderOf, gate, notFound } from './support.ts';

const ok = () => Response.text('ok');
const connect = (middleware, handle = ok) => app([middleware].flat().map(fromConnect), handle);
const HELMET = { 'x-content-type-options': 'nosniff', 'content-security-policy': expect.stringContaining("'self'") };
const stamp = async (request, next) => {
  const response = await next.handle(request);
  return response.withHeader('X-Seen', `${response.status} ${response.getHeaderLine('x-frame-options')}`);
};

describe('helmet', () => {
  test.each([
    [200, ok],
    [404, notFound],
    [500, () => Promise.reject(new Error('broken'))],
  ])('its headers are on a %i, where middleware further out sees them', async (status, handle) => {
    const { call } = await start(app([stamp, fromConnect(helmet())], handle));
    expect(await call('GET', '/')).toMatchObject({ status, headers: { ...HELMET, 'x-seen': `${status} SAMEORIGIN` } });
  });

  test('it works in memory and behind fetch', async () => {
    const handler = connect(helmet(), notFound);
    const response = await handler.handle(new Request('GET', '/'));
    expect([response.getHeaderLine('x-frame-options'), response.error.message]).toEqual(['SAMEORIGIN', 'not found']);
    const fetched = await toFetchHandler(handler)(new globalThis.Request('http://localhost/'));
    expect(Object.fromEntries(fetched.headers)).toMatchObject(HELMET);
  });

  test('a nonce in res.locals reaches both the policy and the handler', async () => {
    const nonce = (_req, res, next) => {
      res.locals.nonce = 'abc';
      next();
    };
    const policy = helmet.contentSecurityPolicy({
      directives: { scriptSrc: [(_, res) => `'nonce-${res.locals.nonce}'`] },
    });
    const page = (request) => Response.text(request.getAttribute(CONNECT_CONTEXT).locals.nonce);
    const { text, headers } = await (await start(connect([nonce, policy], page))).call('GET', '/');
    expect([text, headers['content-security-policy']]).toEqual(['abc', expect.stringContaining("'nonce-abc'")]);
  });
});

describe('passing on', () => {
  test("the handler's header wins, while cookies and Vary add up", async () => {
    const early = (_req, res, next) => {
      res.setHeader('X-A', 'early').setHeader('Set-Cookie', ['a=1']).setHeader('Vary', 'Origin, Accept');
      setImmediate(next);
    };
    const headers = { 'x-a': 'late', 'set-cookie': 'b=2', vary: 'Accept' };
    const { call } = await start(connect(early, () => new Response(200, { headers })));
    expect((await call('GET', '/')).headers).toMatchObject({
      'x-a': 'late',
      'set-cookie': ['a=1', 'b=2'],
      vary: 'Accept, Origin',
    });
  });

  test('a changed method, URL and header reach the handler, which runs once and in the same async context', async () => {
    const storage = new AsyncLocalStorage();
    const rewrite = (req, _res, next) => {
      Object.assign(req, { method: 'PUT', url: `/v2${req.url}` });
      req.headers['x-user'] = 'ada';
      delete req.headers.authorization;
      storage.run('context', next);
      next();
    };
    const handle = vi.fn((request) => {
      const headers = ['x-user', 'authorization'].map((name) => request.getHeaderLine(name));
      return Response.json([request.method, request.path, request.query.get('q'), ...headers, storage.getStore()]);
    });
    const { call } = await start(connect(rewrite, handle));
    const answer = await call('POST', '/a?q=1', { headers: { authorization: 'x' } });
    expect(answer.json()).toEqual(['PUT', '/v2/a', '1', 'ada', '', 'context']);
    expect(handle).toHaveBeenCalledOnce();
  });

  test.each([
    ['plain', {}, (text) => text],
    ['compressed', { 'content-encoding': 'gzip' }, gzipSync],
  ])("Express's parser reads a %s body, and so can the handler", async (_, headers, encode) => {
    const text = JSON.stringify({ a: 'b'.repeat(300_000) });
    const handle = async (request) =>
      Response.json([request.getAttribute(CONNECT_CONTEXT).req.body.a.length, (await request.text()) === text]);
    const { call } = await start(connect(express.json({ limit: '1mb' }), handle));
    const sent = { headers: { 'content-type': 'application/json', ...headers }, body: encode(text) };
    expect((await call('POST', '/', sent)).json()).toEqual([300_000, true]);
  });

  test.each([
    ['text', (text) => Response.text(text)],
    ['a stream', (text) => Response.stream(Readable.from([text]))],
  ])('express-session sets its cookie and saves, around %s', async (_, respond) => {
    const count = (request) => {
      const { session } = request.getAttribute(CONNECT_CONTEXT).req;
      session.visits = (session.visits ?? 0) + 1;
      return respond(`visit ${session.visits}`);
    };
    const sessions = session({ secret: 'test', resave: false, saveUninitialized: false });
    const { call, logs } = await start(connect([cookieParser('test'), sessions], count));
    const headers = { cookie: (await call('GET', '/')).headers['set-cookie'].split(';')[0] };
    expect((await call('HEAD', '/', { headers })).status).toBe(200);
    expect([(await call('GET', '/', { headers })).text, logs]).toEqual(['visit 3', []]);
  });

  test('a stream that runs through a session is released when the client leaves', async () => {
    const source = new Readable({ read() {} });
    source.push('a');
    const sessions = session({ secret: 'test', resave: false, saveUninitialized: true });
    const { url, logs } = await start(connect(sessions, () => Response.stream(source)));
    const [incoming] = await once(get(url), 'response');
    await once(incoming, 'data');
    incoming.destroy();
    await vi.waitUntil(() => source.destroyed, 20_000);
    expect(logs).toEqual([]);
  });

  test('morgan logs the final status and the address', async () => {
    const lines = [];
    const logger = morgan(':remote-addr :method :url :status', { stream: { write: (line) => lines.push(line) } });
    await (await start(connect(logger, notFound))).call('GET', '/a?b');
    expect(await vi.waitUntil(() => lines[0], 20_000)).toBe('127.0.0.1 GET /a?b 404\n');
  });
});

describe('errors', () => {
  const error = new Error('broken');
  test.each([
    ['next(error)', (_req, _res, next) => next(error)],
    ['a rejection', () => Promise.reject(error)],
    ['res.destroy(error)', (_req, res) => res.destroy(error)],
    [
      'a throw',
      () => {
        throw error;
      },
    ],
  ])('%s becomes that exception', async (_, middleware) => {
    await expect(connect(middleware).handle(new Request('GET', '/'))).rejects.toBe(error);
  });

  test.each([
    [createError(403, 'members only'), 403, 'members only', 0],
    [createError(400, 'private', { expose: false }), 400, 'bad request', 0],
    [Object.assign(new Error('private'), { statusCode: 401 }), 401, 'unauthorized', 0],
    [createError(503, 'private'), 503, 'internal server error', 1],
    [Object.assign(new Error('private'), { status: 200 }), 500, 'internal server error', 1],
    ['a string', 500, 'internal server error', 1],
  ])('%s gives %i', async (cause, code, message, logged) => {
    const { call, logs } = await start(connect([helmet(), (_req, _res, next) => next(cause)]));
    const answer = await call('GET', '/');
    expect([answer.status, answer.json(), logs.length]).toEqual([code, { error: { code, message } }, logged]);
    expect(answer.headers).toMatchObject(HELMET);
  });

  test('an error with a status keeps its headers and those set before it', async () => {
    const refuse = (_req, res, next) => {
      res.setHeader('WWW-Authenticate', 'Basic').setHeader('Content-Encoding', 'gzip');
      next(createError(401, { headers: { 'Retry-After': '5' } }));
    };
    const { headers } = await (await start(connect(refuse))).call('GET', '/');
    expect(headers).toMatchObject({ 'www-authenticate': 'Basic', 'retry-after': '5' });
    expect(headers['content-encoding']).toBeUndefined();
  });

  test('a late next(error) answers in place of a slow handler, whose stream is released', async () => {
    const { open, opened } = gate();
    const source = new Readable({ read() {} });
    const impatient = (_req, _res, next) => {
      next();
      setImmediate(next, createError(503));
    };
    const { call } = await start(connect(impatient, () => opened.then(() => Response.stream(source))));
    expect((await call('GET', '/')).status).toBe(503);
    open();
    await vi.waitUntil(() => source.destroyed, 20_000);
  });

  test('middleware that never answers is given up when the request aborts', async () => {
    const aborter = new AbortController();
    const pending = connect(() => {}).handle(new Request('GET', '/', { signal: aborter.signal }));
    aborter.abort(new Error('left'));
    await expect(pending).rejects.toThrow('left');
  });

  test('what is no Connect middleware throws at start-up', () => {
    expect(() => fromConnect({})).toThrow(/takes a function/);
    expect(() => fromConnect((_error, _req, _res, _next) => {})).toThrow(/onError/);
  });
});

describe('middleware that answers', () => {
  test.each([[{ 'Set-Cookie': ['a=1', 'b=2'] }], [['Set-Cookie', 'a=1', 'Set-Cookie', 'b=2']]])(
    'writeHead with %j and end make a response that travels outward',
    async (headers) => {
      const handle = vi.fn();
      const teapot = fromConnect((_req, res) => res.writeHead(418, 'Teapot', headers).end('c3a9', 'hex'));
      const { call } = await start(app([stamp, teapot], handle));
      expect(await call('GET', '/')).toMatchObject({
        status: 418,
        text: 'é',
        headers: { 'set-cookie': ['a=1', 'b=2'], 'x-seen': '418', 'content-length': '2' },
      });
      expect(handle).not.toHaveBeenCalled();
    },
  );

  test('express.static pipes a large file, and passes on a missing one', async () => {
    const content = 'abc'.repeat(1_000_000);
    const { call } = await start(connect(express.static(join(folderOf({ 'a.txt': content })))));
    expect((await call('GET', '/a.txt')).text === content).toBe(true);
    expect((await call('HEAD', '/a.txt')).headers['content-length']).toBe('3000000');
    expect((await call('GET', '/b.txt')).text).toBe('ok');
  });

  test("an Express app brings Express's helpers", async () => {
    const legacy = express().post('/old/:id', express.json(), (req, res) => {
      res.status(201).json([req.params.id, req.query.q, req.ip, req.body]);
    });
    const { call } = await start(connect(legacy));
    const answer = await call('POST', '/old/7?q=a', { headers: { 'content-type': 'application/json' }, body: '[1]' });
    expect([answer.status, answer.json()]).toEqual([201, ['7', 'a', '127.0.0.1', [1]]]);
    expect((await call('GET', '/new')).text).toBe('ok');
  });

  test('writes arrive before the end, push back, and a client that leaves closes res', async () => {
    const { open, opened } = gate();
    let accepted = true;
    const endless = (_req, res) => {
      res.on('close', open);
      accepted = res.write(Buffer.alloc(1_000_000));
    };
    const { url, logs } = await start(connect(endless));
    const [incoming] = await once(get(url), 'response');
    await once(incoming, 'data');
    incoming.destroy();
    await opened;
    expect([accepted, logs]).toEqual([false, []]);
  });
});
