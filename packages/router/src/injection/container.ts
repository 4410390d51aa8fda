import { checkCalls, checkOptions, type Rule } from '@shallot/http/internal';

/** A class, whatever its constructor takes. */
export type Class<T = object> = new (...args: never[]) => T;

/** What a container knows a service by: a class, abstract or not, or a name. */
export type ContainerKey<T = unknown> = (abstract new (...args: never[]) => T) | string | symbol;

/**
 * What the router needs of a container, as in PSR-11.
 *
 * @example
 * ```ts
 * const container: ContainerLike = {
 *   get: (key) => awilix.resolve(String(key)),
 *   has: (key) => typeof key === 'string' && awilix.hasRegistration(key),
 * };
 * ```
 */
export interface ContainerLike {
  /** The service under a key. */
  get(key: ContainerKey): unknown;
  /** Whether `get` knows the key. */
  has(key: ContainerKey): boolean;
}

/**
 * A function or class that makes a service. A class lists the keys of its constructor's arguments in `static inject`.
 */
export type Provider<T> = Class<T> | ((container: Container, ...extra: never[]) => T);

interface Registration {
  readonly provider: Provider<unknown>;
  readonly isSingleton: boolean;
  made?: { readonly service: unknown };
}

const KEY: Rule = [
  (key) => typeof key === 'string' || typeof key === 'symbol' || (typeof key === 'function' && 'prototype' in key),
  'a class, a name or a symbol',
];

export function isClass(value: unknown): value is Class {
  // Only a class has a `prototype` that cannot be replaced.
  return typeof value === 'function' && Object.getOwnPropertyDescriptor(value, 'prototype')?.writable === false;
}

export function nameOfKey(key: unknown): string {
  return typeof key === 'function' ? key.name || 'an unnamed class' : String(key);
}

/**
 * A small dependency container.
 *
 * A service may have a synchronous `postConstruct()`, which runs once after the service is made. Two singletons that
 * need each other can fetch each other there.
 *
 * @example
 * ```ts
 * class Books {
 *   static inject = [Database];
 *   constructor(database: Database) {}
 * }
 * new Container().singleton(Database, () => new Database('books.db')).register(Books).get(Books);
 * ```
 */
export class Container implements ContainerLike {
  readonly #registrations = new Map<ContainerKey, Registration>();
  /** The keys whose services are being made, outermost first. */
  readonly #making: ContainerKey[] = [];
  readonly #finished = new WeakSet<object>();

  static {
    const withProvider = { key: KEY, provider: 'any' } as const;
    checkCalls(Container.prototype, {
      register: withProvider,
      singleton: withProvider,
      has: { key: KEY },
      get: { key: 'any' },
      keys: {},
    });
  }

  /** @internal */
  constructor(...extra: unknown[]) {
    checkOptions('new Container', {}, {}, { extra });
  }

  /** Registers a service that is made anew for each `get`. A class is its own provider by default. */
  register<T>(key: ContainerKey<T>, provider?: Provider<T>): this {
    return this.#add(key, provider, false);
  }

  /** Registers a service that is made once, on first use. */
  singleton<T>(key: ContainerKey<T>, provider?: Provider<T>): this {
    return this.#add(key, provider, true);
  }

  /** Whether the key is registered. */
  has(key: ContainerKey): boolean {
    return this.#registrations.has(key);
  }

  /** The registered keys. */
  keys(): ContainerKey[] {
    return [...this.#registrations.keys()];
  }

  /** The service under a key. Throws for an unknown key, and for a cycle, which it prints. */
  get<T = unknown>(key: ContainerKey<T>): T {
    const registration = this.#registrations.get(key) ?? this.#unknown(key);
    if (registration.made) return registration.made.service as T;
    const service = this.#construct(key, registration.provider, []);
    // Kept before the hook runs, so that two singletons can fetch each other there.
    if (registration.isSingleton) registration.made = { service };
    try {
      return this.#finish(key, service) as T;
    } catch (error) {
      registration.made = undefined;
      throw error;
    }
  }

  /** A new service, even of a singleton or an unregistered class. `extra` follows the injected arguments. */
  create<T = unknown>(key: ContainerKey<T>, ...extra: unknown[]): T {
    const provider = this.#registrations.get(key)?.provider ?? (isClass(key) ? key : this.#unknown(key));
    return this.#finish(key, this.#construct(key, provider, extra)) as T;
  }

  #add(key: ContainerKey, given: Provider<unknown> | undefined, isSingleton: boolean): this {
    const provider = given ?? key;
    if (typeof provider !== 'function') {
      throw new TypeError(`${nameOfKey(key)} needs a provider; give a class, or a function such as () => value`);
    }
    this.#registrations.set(key, { provider: provider as Provider<unknown>, isSingleton });
    return this;
  }

  #construct(key: ContainerKey, provider: Provider<unknown>, extra: unknown[]): unknown {
    return this.#within(key, () => {
      if (!isClass(provider)) return (provider as (...args: unknown[]) => unknown)(this, ...extra);
      const { inject = [] } = provider as { inject?: readonly ContainerKey[] };
      return Reflect.construct(provider, [...inject.map((dependency) => this.get(dependency)), ...extra]);
    });
  }

  #finish(key: ContainerKey, service: unknown): unknown {
    const hooked = service as { postConstruct?(): unknown } | undefined;
    // A provider may hand out a service that another key has made.
    if (typeof hooked?.postConstruct !== 'function' || this.#finished.has(hooked)) return service;
    this.#finished.add(hooked);
    const result = this.#within(key, () => hooked.postConstruct?.());
    if (result instanceof Promise) {
      result.catch(() => undefined);
      throw new TypeError(`postConstruct() of ${nameOfKey(key)} is async; await that work before you register it`);
    }
    return service;
  }

  #within<T>(key: ContainerKey, step: () => T): T {
    if (this.#making.includes(key)) {
      const cycle = [...this.#making.slice(this.#making.indexOf(key)), key].map(nameOfKey).join(' -> ');
      throw new Error(
        `dependency cycle: ${cycle}; make them singletons, and have them fetch each other in postConstruct()`,
      );
    }
    this.#making.push(key);
    try {
      return step();
    } finally {
      this.#making.pop();
    }
  }

  #unknown(key: ContainerKey): never {
    const wantedBy = this.#making.length > 0 ? `, which ${this.#making.map(nameOfKey).join(' -> ')} needs` : '';
    throw new Error(`the container has no ${nameOfKey(key)}${wantedBy}; add it with register() or singleton()`);
  }
}
