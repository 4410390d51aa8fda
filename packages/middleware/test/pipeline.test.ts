import { readdirSync, readFileSync } from 'node:fs';
import { Request, Response } from '@shallot/http';
import { describe, expect, test } from 'vitest';
import { start } from '../../../test/support/sockets.ts';
import { CallableMiddleware, FallbackHandler, NextHandler, Pipeline } from '../src/index.ts';

const echo = new NextHandler((text) => text);
/** Marks the request on the way in and the response on the way out. */
const mark = (name) => (text, next) => `${next.handle(`${text}${name}`)}${name.toUpperCase()}`;

describe('the onion', () => {
  test('requests go in the order added, and responses come back in reverse, with no promise', () => {
    const object = {
      name: 'c',
      process(text, next) {
        return mark(this.name)(text, next);
      },
    };
    const pipeline = new Pipeline(echo).pipe(mark('a')).through([new CallableMiddleware(mark('b')), object]);
    expect(pipeline.handle('>')).toBe('>abcCBA');
  });

  test('a middleware that answers skips everything further in', () => {
    expect(new Pipeline().through([mark('a'), () => 'stop', mark('b')]).handle('')).toBe('stopA');
  });

  test('a pipeline inside another ends in the outer one, not in its own fallback', () => {
    const inner = new Pipeline(new FallbackHandler(() => 'own')).pipe(mark('b'));
    expect(new Pipeline(echo).through([mark('a'), inner, mark('c')]).handle('')).toBe('abcCBA');
    expect(new Pipeline(echo).pipe(inner).handle('')).toBe('bB');
    expect(inner.handle('')).toBe('ownB');
  });

  test('next may be asked twice, and runs the whole rest each time', () => {
    const twice = (_, next) => `${next.handle('1')} ${next.handle('2')}`;
    expect(new Pipeline(echo).through([twice, mark('a')]).handle('')).toBe('1aA 2aA');
  });

  test('nothing is caught, whether thrown or rejected', async () => {
    const failure = new Error('no');
    const throwing = () => {
      throw failure;
    };
    expect(() => new Pipeline().through([mark('a'), throwing]).handle('')).toThrow(failure);
    await expect(new Pipeline().pipe(async () => throwing()).handle('')).rejects.toBe(failure);
  });

  test('overlapping requests each get their own answer, from the chain that they began', async () => {
    const later = async (text, next) => next.handle(await text);
    const pipeline = new Pipeline(echo).through([later, mark('a')]);
    const running = ['1', '2'].map((text) => pipeline.handle(text));
    pipeline.clear().pipe(mark('b'));
    expect(await Promise.all([...running, pipeline.handle('3')])).toEqual(['1aA', '2aA', '3bB']);
  });
});

describe('set-up', () => {
  test('the default fallback throws, and says how to mend that', () => {
    expect(() => new Pipeline().handle('')).toThrow(/no fallback; give it one/);
    expect(() => new FallbackHandler().handle('')).toThrow(/no middleware answered/);
  });

  test('middleware and the fallback may change after the first request', () => {
    const pipeline = new Pipeline(echo).pipe(mark('a'));
    expect(pipeline.handle('')).toBe('aA');
    expect(pipeline.pipe(mark('b')).handle('')).toBe('abBA');
    expect(pipeline.fallback(new FallbackHandler(() => '!')).handle('')).toBe('!BA');
    expect(pipeline.clear().handle('')).toBe('!');
  });

  test('getMiddleware gives a copy of what was added', () => {
    const added = [mark('a'), new CallableMiddleware(mark('b'))];
    const pipeline = new Pipeline().through(new Set(added));
    pipeline.getMiddleware().pop();
    expect(pipeline.getMiddleware()).toEqual(added);
  });

  test.for([undefined, 'auth', {}, echo, CallableMiddleware])(
    'what is no middleware throws and adds nothing (%#)',
    (bad) => {
      const pipeline = new Pipeline();
      expect(() => pipeline.through([mark('a'), bad])).toThrow(/a middleware is a function/);
      expect(pipeline.getMiddleware()).toEqual([]);
    },
  );

  test('a fallback must be a handler, and the wrappers take functions', () => {
    expect(() => new Pipeline(() => '')).toThrow(/new FallbackHandler/);
    expect(() => new NextHandler(echo)).toThrow('NextHandler takes a function, not object');
    expect(() => new CallableMiddleware()).toThrow('CallableMiddleware takes a function, not undefined');
  });
});

describe('message types', () => {
  test("Shallot's messages, in memory and over a socket", async () => {
    const pipeline = new Pipeline(new NextHandler((request) => Response.text(request.getAttribute('user'))))
      .pipe(async (request, next) => (await next.handle(request)).withHeader('X-Seen', 'yes'))
      .pipe(({ bearerToken }, next) =>
        bearerToken ? next.handle(new Request('GET', '/').withAttribute('user', bearerToken)) : new Response(401),
      );
    expect((await pipeline.handle(new Request('GET', '/'))).status).toBe(401);
    const response = await (await start(pipeline)).call('GET', '/', { headers: { authorization: 'Bearer ada' } });
    expect(response).toMatchObject({ text: 'ada', headers: { 'x-seen': 'yes' } });
  });

  test("fetch's messages, as a client that adds a token", async () => {
    const { url } = await start({ handle: (request) => Response.text(request.bearerToken) });
    const client = new Pipeline(new FallbackHandler(fetch)).pipe((request, next) =>
      next.handle(new globalThis.Request(request, { headers: { authorization: 'Bearer ada' } })),
    );
    expect(await (await client.handle(new globalThis.Request(url))).text()).toBe('ada');
  });

  test('queue jobs, with a retry and no result', async () => {
    const attempts = [];
    const work = async ({ attempt }) => {
      attempts.push(attempt);
      if (attempt === 1) throw new Error('busy');
    };
    const retry = (job, next) => next.handle(job).catch(() => next.handle({ attempt: job.attempt + 1 }));
    expect(await new Pipeline(new FallbackHandler(work)).pipe(retry).handle({ attempt: 1 })).toBeUndefined();
    expect(attempts).toEqual([1, 2]);
  });

  test('the package imports nothing from outside at run time', () => {
    const folder = new URL('../src/', import.meta.url);
    const sources = readdirSync(folder).map((name) => readFileSync(new URL(name, folder), 'utf8'));
    expect(sources.join('\n')).not.toMatch(/^(?:import|export) (?!type )[^;]*from '[^.]/m);
  });
});
