import { asClass, asValue, createContainer } from 'awilix';
import { describe, expect, test, vi } from 'vitest';
import { Container, Processor, Router } from '../src/index.ts';
import { answerOf, answersOf, logged } from './support.ts';

class Database {}
class Books {
  static inject = [Database];
  args: unknown[];
  constructor(...args) {
    this.args = args;
  }
  show() {
    return this.args[0] instanceof Database;
  }
}

describe('Container', () => {
  test('register makes a service for each get, and singleton once', () => {
    const container = new Container().singleton(Database).register(Books);
    expect(container.get(Books)).not.toBe(container.get(Books));
    expect(container.get(Books).args[0]).toBe(container.get(Database));
  });

  test('a key may be a name, a symbol or a base class, and a provider a class or a function', () => {
    class Sqlite extends Database {}
    const key = Symbol('zero');
    const container = new Container().register(Database, Sqlite).register('db', (self) => self.get(Database));
    expect(container.get('db')).toBeInstanceOf(Sqlite);
    expect(container.singleton(key, () => 0).get(key)).toBe(0);
    expect([container.keys(), container.has('db'), container.has('x')]).toEqual([[Database, 'db', key], true, false]);
  });

  test('create adds arguments after the injected ones, and needs no registration', () => {
    const container = new Container().singleton(Database).register('sum', (_, a, b) => a + b);
    expect(container.create(Books, 'extra').args).toEqual([container.get(Database), 'extra']);
    expect(container.create(Database)).not.toBe(container.get(Database));
    expect(container.create('sum', 1, 2)).toBe(3);
  });

  test('postConstruct runs once for a service, under however many keys', () => {
    const postConstruct = vi.fn();
    const container = new Container().singleton('a', () => ({ postConstruct })).register('b', (self) => self.get('a'));
    container.get('b');
    container.get('b');
    expect(postConstruct).toHaveBeenCalledTimes(1);
  });

  test('two singletons may fetch each other in postConstruct', () => {
    const fetching = (key) => (self) => ({
      postConstruct() {
        this.other = self.get(key);
      },
    });
    const a = new Container().singleton('a', fetching('b')).singleton('b', fetching('a')).get('a');
    expect(a.other.other).toBe(a);
  });

  test('a singleton whose postConstruct failed is not kept', () => {
    const container = new Container().singleton('a', () => ({ postConstruct: () => Promise.reject(new Error('x')) }));
    expect(() => container.get('a')).toThrow('postConstruct() of a is async');
    expect(() => container.get('a')).toThrow('postConstruct() of a is async');
  });

  test('a cycle is printed, and a missing key names who needs it', () => {
    const container = new Container().register(Books);
    expect(() => container.get(Books)).toThrow('the container has no Database, which Books needs');
    container.register(Database, (self) => self.get('pool')).register('pool', (self) => self.get(Books));
    expect(() => container.get(Books)).toThrow('Books -> Database -> pool -> Books');
    expect(() => container.register('name')).toThrow('name needs a provider');
  });
});

describe('in a router', () => {
  test('classes and keys come from the container, which may be async', async () => {
    const container = new Container().singleton(Database).register(Books).register('books', Books);
    container.register('late', async () => ({ handle: () => 'late' }));
    const router = new Router({ container });
    router.get('/class', [Books, 'show']);
    router.get('/late', 'late');
    router.resource('/key', 'books', { only: ['show'] });
    expect(await answersOf(router, '/class', '/key/1', '/late')).toEqual(['true', 'true', 'late']);
  });

  test.each([
    ['value', 'the container gave number'],
    [['value', 'show'], 'no method "show"'],
  ])('a service that cannot answer is a logged 500 (%j)', async (target, cause) => {
    const { router, logs } = logged({ container: new Container().register('value', () => 1) });
    router.get('/', target);
    expect([await answerOf(router, '/'), logs[0].message]).toEqual([500, expect.stringContaining(cause)]);
  });

  test('Awilix makes controllers, processors and middleware', async () => {
    class Greeter extends Processor {
      #greeting: string;
      constructor({ greeting }) {
        super();
        this.#greeting = greeting;
      }
      async execute() {
        await Promise.resolve();
        this.setResponseData(`${this.#greeting} ${this.getPathParam('name')}`);
      }
      show() {
        return this.#greeting;
      }
    }
    const awilix = createContainer().register({
      greeting: asValue('hello'),
      greeter: asClass(Greeter).singleton(),
      shout: asValue((request, next) => next.handle(request).withBody('HELLO')),
    });
    const container = {
      get: (key) => awilix.resolve(String(key)),
      has: (key) => typeof key === 'string' && awilix.hasRegistration(key),
    };
    const router = new Router({ container });
    router.get('/p/{name}', 'greeter');
    router.get('/c', ['greeter', 'show']);
    router.get('/m', ['greeter', 'show']).use('shout');
    expect(await answersOf(router, '/p/a', '/p/b', '/c', '/m')).toEqual(['hello a', 'hello b', 'hello', 'HELLO']);
  });
});
