import { type Request, Response } from '@shallot/http';
import { applyPreconditions, exchangeOf, respond, toResponse, withMatch } from '@shallot/http/internal';
import type { Handler } from '@shallot/middleware';
import { responseOfSnapshot } from '../snapshot.ts';
import { digest } from '../storage.ts';
import { dropDeferred } from '../waivers.ts';
import { admit, type Outset, type ReasonNotStored, varyOf } from './admission.ts';
import { type CacheVisit, pathTag } from './cache-visit.ts';
import { Flights } from './flights.ts';
import { endOfLife } from './freshness.ts';
import type { CacheSettings } from './options.ts';
import { CONDITIONS, Reads, valuesOf } from './reads.ts';
import type { CacheEntry, Store, StoreLookup } from './store.ts';
import { cacheTagsOf } from './tags.ts';

type Answer = Response | Promise<Response>;

/** Where a request's answer is, or would be. */
interface CacheSlot {
  readonly key: string;
  /** The names of the headers and other inputs whose values were added to the visit's key to make this one. */
  readonly names: readonly string[];
  readonly epoch: number;
}

type StoreOutcome = 'stored' | 'purged' | 'redis' | ReasonNotStored;

/**
 * How often one request may wait for another's run of the handler. It may need one wait to learn which headers the
 * answers depend on, one for the answer that fits its own headers, and one more if a purge has voided that answer.
 */
const MAX_WAITS = 3;
const MAX_NAMES = 64;
const NO_NAMES: readonly string[] = [];

/** Answers GET, HEAD and QUERY from a store, and fills the store. */
export class CacheReader {
  readonly #store: Store;
  readonly #settings: CacheSettings;
  readonly #flights = new Flights();

  constructor(store: Store, settings: CacheSettings) {
    this.#store = store;
    this.#settings = settings;
  }

  /** A hit in memory is synchronous. */
  answer(visit: CacheVisit, waits = 0, names = NO_NAMES): Answer {
    const key = variantKeyOf(visit, names);
    const found = this.#store.get(key, visit.request);
    if (!(found instanceof Promise)) return this.#use(found, visit, waits, key, names);
    return found.then(
      (settled) => this.#use(settled, visit, waits, key, names),
      () => this.pass(visit.request, visit.next, 'fwd=bypass; detail=redis'),
    );
  }

  async pass(request: Request, next: Handler, status: string): Promise<Response> {
    return this.#report(await next.handle(request), status);
  }

  #use({ item, epoch }: StoreLookup, visit: CacheVisit, waits: number, key: string, names: readonly string[]): Answer {
    if (item !== undefined && 'names' in item) return this.answer(visit, waits, item.names);
    const slot = { key, names, epoch };
    if (item === undefined) return this.#miss(visit, slot, waits, names.length > 0 ? 'vary-miss' : 'uri-miss');
    if (visit.needsPublic && !item.isPublic) return this.#miss(visit, slot, waits, 'request');
    const age = Math.max(0, Date.now() - item.madeAt) / 1000;
    if (age >= item.freshFor) {
      if (age >= item.usableFor || visit.request.method === 'HEAD') return this.#miss(visit, slot, waits, 'stale');
      this.#refresh(visit, slot);
    }
    return this.#hit(visit.request, item, age, waits > 0);
  }

  #hit(request: Request, entry: CacheEntry, exactAge: number, hasWaited: boolean): Response {
    const age = Math.floor(exactAge);
    if (entry.waived.length > 0) dropDeferred(request, entry.waived);
    if (!hasWaited && entry.hit?.age === age) return conditional(request, entry.hit.response);
    const aged = responseOfSnapshot(entry.snapshot).withHeader('Age', age);
    if (hasWaited) return conditional(request, this.#report(aged, 'fwd=miss; collapsed'));
    entry.hit = { age, response: this.#report(aged, `hit; ttl=${Math.ceil(entry.freshFor) - age}`) };
    return conditional(request, entry.hit.response);
  }

  async #miss(visit: CacheVisit, slot: CacheSlot, waits: number, reason: string): Promise<Response> {
    const { request, next } = visit;
    // A handler may leave out the body for HEAD, so its answer could not serve a GET.
    if (request.method === 'HEAD') return this.pass(request, next, `fwd=${reason}`);
    const flight = waits < MAX_WAITS ? this.#flights.find(flightKeyOf(visit, slot)) : undefined;
    // After waiting, a request looks in the store again, so it only gets an answer that may be shared with it.
    if (flight !== undefined) return flight.wait().then(() => this.answer(visit, waits + 1));
    const [response, outcome] = await this.#run(visit, slot, (passed) => next.handle(passed));
    const reported = this.#report(response, `fwd=${reason}; ${outcome === 'stored' ? outcome : `detail=${outcome}`}`);
    return reported instanceof Response ? conditional(request, reported) : reported;
  }

  /** Makes a new answer in the background. A failure is logged, and leaves the stale answer in place. */
  #refresh(visit: CacheVisit, slot: CacheSlot): void {
    if (this.#flights.isRunning(flightKeyOf(visit, slot))) return;
    const { signal } = new AbortController();
    // The copy is set aside, so that middleware in front does not mistake the refresh for the run that answered the
    // client.
    const request = withMatch(visit.request, { signal: () => signal }, true);
    const later = async (passed: Request): Promise<Response> => {
      await new Promise((resolve) => setTimeout(resolve));
      return respond(visit.next, passed);
    };
    const work = this.#run({ ...visit, request }, slot, later)
      .then(async ([response, outcome]) => {
        if (outcome === 'stream') await response.stream().cancel();
        const isGone = response.status < 500 && response.status !== 429 && !isSharable(outcome);
        if (isGone) await Promise.resolve(this.#store.delete(slot.key, request)).catch(() => undefined);
      })
      .catch((error) => exchangeOf(request).logError(request, error));
    // A Worker or a Lambda would be stopped before the work is done.
    request.afterResponse(() => work);
  }

  /** Runs the code behind the cache, and stores its answer if that is allowed. */
  async #run(
    visit: CacheVisit,
    slot: CacheSlot,
    handle: (passed: Request) => Answer,
  ): Promise<[Response, StoreOutcome]> {
    const { request } = visit;
    const flightKey = flightKeyOf(visit, slot);
    const flight = this.#flights.start(flightKey, request.signal);
    let outcome: StoreOutcome = 'error';
    try {
      const whole = CONDITIONS.reduce((rest, name) => rest.withoutHeader(name), request);
      const reads = new Reads(withMatch(whole, { signal: () => flight.signal }));
      const outset = { reads, askedAt: Date.now(), requestId: exchangeOf(request).requestId };
      const given = await handle(reads.request);
      // Anything else goes on unchanged, for the next error boundary to refuse.
      if (!(given instanceof Response)) return [given, outcome];
      const response = await toResponse(given, reads.request);
      // A handler that was told to stop may have answered with half of its work.
      if (!flight.signal.aborted) outcome = await this.#keep(visit, slot, response, outset);
      return [response, outcome];
    } finally {
      this.#flights.end(flightKey, flight, isSharable(outcome));
    }
  }

  async #keep(visit: CacheVisit, slot: CacheSlot, response: Response, outset: Outset): Promise<StoreOutcome> {
    const { request } = visit;
    const entry = admit(visit, response, outset, this.#settings);
    if (typeof entry === 'string') return entry;
    const tags = [pathTag(request), ...cacheTagsOf(this.#settings.tags?.(request, response) ?? [], 'tags must return')];
    const terms = { epoch: slot.epoch, tags, endsAt: endOfLife(entry) };
    const own = new Set([...outset.reads.names, ...varyOf(response)]);
    // The names that are already stored are kept, because other callers' answers can only be found with all of them.
    const all = new Set([...slot.names, ...own]);
    const names = [...(all.size > MAX_NAMES ? own : all)].sort();
    try {
      if (!(await this.#store.put(variantKeyOf(visit, names), entry, terms, request))) return 'purged';
      if (names.length > 0) await this.#store.put(visit.key, { names }, { ...terms, tags: [] }, request);
      return 'stored';
    } catch {
      // The store has logged the outage.
      return 'redis';
    }
  }

  /** RFC 9211. Each cache adds its own item, after those of the caches behind it. */
  #report(response: Response, status: string): Response {
    return response instanceof Response
      ? response.withAddedHeader('Cache-Status', `${this.#settings.name}; ${status}`)
      : response;
  }
}

const isSharable = (outcome: StoreOutcome): boolean => outcome === 'stored' || outcome === 'purged';

function variantKeyOf({ key, request }: CacheVisit, names: readonly string[]): string {
  return names.length === 0 ? key : digest(`${valuesOf(request, names)}${key}`);
}

/** A stranger's answer is often of no use to someone with credentials, so they do not wait for each other. */
function flightKeyOf({ needsPublic }: CacheVisit, { key }: CacheSlot): string {
  return digest(`${needsPublic} ${key}`);
}

function conditional(request: Request, response: Response): Response {
  if (!request.hasHeader('if-none-match') && !request.hasHeader('if-modified-since')) return response;
  return applyPreconditions(request.withMethod('GET'), response);
}
