import { CorsPolicy } from '@shallot/cors/internal';
import { type Request, Response } from '@shallot/http';
import { isThenable, notAResponse } from '@shallot/http/internal';
import type { Handler } from '@shallot/middleware';
import type { Entry } from '../table/entry.ts';
import type { Layer } from '../table/layers.ts';
import { hasPassed, type Passed, type Routing, rewind, routingOf } from './routing.ts';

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

  const endpoint: Layer = { run: (request, next) => next.handle(request), name: 'the target' };
  const isShared = (index: number): boolean => layers[index]?.sharedAs !== undefined;
  const linkTo = (next: Handler, layer: Layer, index: number): Handler =>
    new Link(isDebug ? checkedLayer(layer) : layer, next, {
      passed: isShared(index) ? passedAfter[index] : undefined,
      checkpoint: isShared(index - 1) ? { entry, passed: passedAfter[index - 1], rematch } : undefined,
    });
  const last = isShared(layers.length - 1) ? linkTo(entry.endpoint, endpoint, layers.length) : entry.endpoint;
  return layers.reduceRight(linkTo, last);
}

/** Follows each shared layer. If that layer changed what was matched, nothing further in sees the old route. */
interface Checkpoint {
  readonly entry: Entry;
  readonly passed: Passed | undefined;
  readonly rematch: Rematch;
}

/** One layer in a chain. All links are of one class, which keeps each `next.handle` in users' middleware cheap. */
class Link implements Handler {
  readonly #run: Layer['run'];
  readonly #name: string;
  readonly #next: Handler;
  /** What a shared layer notes as passed, for a rewrite from further in. */
  readonly #passed: Passed | undefined;
  readonly #checkpoint: Checkpoint | undefined;

  constructor({ run, name }: Layer, next: Handler, watch: { passed?: Passed; checkpoint?: Checkpoint }) {
    this.#run = run;
    this.#name = name;
    this.#next = next;
    this.#passed = watch.passed;
    this.#checkpoint = watch.checkpoint;
  }

  handle(request: Request): Answer {
    let routing = routingOf(request);
    const checkpoint = this.#checkpoint;
    if (checkpoint !== undefined) {
      if (routing?.entry !== checkpoint.entry) routing = rewind(request, checkpoint.entry);
      if (routing === undefined || !isAsMatched(request, routing))
        return checkpoint.rematch(request, checkpoint.passed);
    }
    if (routing !== undefined && this.#passed !== undefined) routing.passed = this.#passed;

    const run = this.#run;
    const answer = run(request, this.#next);
    if (answer === undefined) throw notAResponse(answer, `the middleware "${this.#name}"`);
    return answer;
  }
}

function isAsMatched(request: Request, { path, method, host }: Routing): boolean {
  return path === request.path && method === request.method && (host === undefined || host === request.uri.host);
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
