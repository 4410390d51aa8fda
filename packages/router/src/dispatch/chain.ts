import { CorsPolicy } from '@shallot/cors/internal';
import { type Request, Response } from '@shallot/http';
import { exchangeOf, isThenable, notAResponse } from '@shallot/http/internal';
import type { Handler } from '@shallot/middleware';
import type { Entry } from '../table/entry.ts';
import type { Layer } from '../table/layers.ts';
import { hasPassed, type Passed, type Routing, rewind } from './routing.ts';

type Answer = Response | Promise<Response>;

/** Matches a request again, and goes on with the layers that it has not passed. */
export type Rematch = (request: Request, passed: Passed | undefined) => Answer;

/** Composes an entry's chain under a CORS policy, leaving out the shared layers that a request has passed. */
export function compose(
  entry: Entry,
  policy: CorsPolicy | undefined,
  passed: Passed | undefined,
  rematch: Rematch,
): Handler {
  // One name for all policies: the first decides, since it is the one that the browser's preflight met.
  const cors: Layer[] = policy ? [{ run: policy.process.bind(policy), name: 'cors', sharedAs: CorsPolicy }] : [];
  const layers = [...entry.edgeLayers, ...cors, ...entry.layers].filter(
    ({ sharedAs }) => sharedAs === undefined || !hasPassed(passed, sharedAs),
  );
  const passedAfter = layers.map(({ sharedAs }) => {
    if (sharedAs !== undefined) passed = { layer: sharedAs, earlier: passed };
    return passed;
  });
  const isDebug = entry.routers.some(({ options }) => options.debug);

  return layers.reduceRight((next: Handler, given, index) => {
    const layer = isDebug ? checkedLayer(given) : given;
    if (layer.sharedAs === undefined) return new Link(layer, next);
    return new SharedLink(layer, new Checkpoint(entry, next, passedAfter[index], rematch), passedAfter[index]);
  }, entry.endpoint);
}

class Link implements Handler {
  readonly #run: Layer['run'];
  readonly #name: string;
  readonly #next: Handler;

  constructor({ run, name }: Layer, next: Handler) {
    this.#run = run;
    this.#name = name;
    this.#next = next;
  }

  handle(request: Request): Answer {
    const run = this.#run;
    const answer = run(request, this.#next);
    if (answer === undefined) throw notAResponse(answer, `the middleware "${this.#name}"`);
    return answer;
  }
}

/** A link that notes its passing, for a rewrite from further in. */
class SharedLink extends Link {
  readonly #passed: Passed | undefined;

  constructor(layer: Layer, next: Handler, passed: Passed | undefined) {
    super(layer, next);
    this.#passed = passed;
  }

  override handle(request: Request): Answer {
    const routing = exchangeOf(request).routing as Routing | undefined;
    if (routing !== undefined) routing.passed = this.#passed;
    return super.handle(request);
  }
}

/** Follows each shared layer. If that layer changed what was matched, nothing further in sees the old route. */
class Checkpoint implements Handler {
  readonly #entry: Entry;
  readonly #next: Handler;
  readonly #passed: Passed | undefined;
  readonly #rematch: Rematch;

  constructor(entry: Entry, next: Handler, passed: Passed | undefined, rematch: Rematch) {
    this.#entry = entry;
    this.#next = next;
    this.#passed = passed;
    this.#rematch = rematch;
  }

  handle(request: Request): Answer {
    const current = exchangeOf(request).routing as Routing | undefined;
    const routing = current?.entry === this.#entry ? current : rewind(request, this.#entry);
    const isSame =
      routing !== undefined &&
      routing.path === request.path &&
      routing.method === request.method &&
      (routing.host === undefined || routing.host === request.uri.host);
    return isSame ? this.#next.handle(request) : this.#rematch(request, this.#passed);
  }
}

/** Naming an async middleware that returns nothing costs a promise per layer, so only `debug` does it. */
function checkedLayer(layer: Layer): Layer {
  const check = (answer: unknown): Answer => {
    if (isThenable(answer)) return Promise.resolve(answer).then(check);
    if (answer instanceof Response) return answer;
    throw notAResponse(answer, `the middleware "${layer.name}"`);
  };
  return { ...layer, run: (request, next) => check(layer.run(request, next)) };
}
