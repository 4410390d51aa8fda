import { inspect } from 'node:util';
import { isThenable } from '../support/thenable.ts';
import type { Exchange } from './exchange.ts';
import { type Loggable, NotAResponseError } from './failures.ts';
import { adoptedResponse } from './foreign-response.ts';
import type { LayerLabel } from './pending-answer.ts';
import { Response } from './response.ts';
import { STEP } from './step.ts';

/**
 * The method of a request through which pipelines and routers run each layer. The pipeline imports nothing at run
 * time, so it finds the key by this name.
 */
export const RUN_LAYER: unique symbol = Symbol.for('shallot.runLayer');

/**
 * Runs one middleware or handler, and notes which step its response or failure came from. Noting a failure also keeps
 * a rejection that no middleware waits for from ending the process. `sharer` is the layer's link, if its
 * middleware has promised not to look at the promise that it returns.
 */
export function runLayer<Request extends Loggable, Next>(
  layer: (request: Request, next: Next) => unknown,
  request: Request,
  next: Next,
  label: LayerLabel,
  exchange: Exchange,
  sharer: object | undefined,
  isWrapped = false,
): unknown {
  if (exchange.needsTracking || (exchange.watch?.storage !== undefined && !isWrapped)) {
    return runWrapped(layer, request, next, label, exchange);
  }
  const step = request[STEP];
  try {
    let answer = layer(request, next);
    if (typeof label === 'string' && (answer === undefined || step.match.errors.debug)) {
      answer = checkedAnswer(answer, label);
    }
    const isNew = answer instanceof Promise && exchange.answers.isNew(answer, step);
    const { pending } = exchange;
    if (pending !== undefined && pending.promise === answer) {
      const isOwn = pending.claim(request, label);
      pending.openTo = isOwn || pending.openTo === next ? sharer : undefined;
      if (isOwn) return answer;
    }
    if (isNew) follow(answer as Promise<unknown>, request, label, exchange);
    else noteAnswer(answer, request, label, exchange);
    return answer;
  } catch (thrown) {
    noteFailure(thrown, request, label, exchange, false);
    throw thrown;
  }
}

// These two are kept out of `runLayer`, because V8 allocates for a function's closures even on calls that make none.

function runWrapped<Request extends Loggable, Next>(
  layer: (request: Request, next: Next) => unknown,
  request: Request,
  next: Next,
  label: LayerLabel,
  exchange: Exchange,
): unknown {
  // Such a layer is never shared, since the boundary in front of it has another async context.
  if (exchange.needsTracking) return exchange.track(() => runLayer(layer, request, next, label, exchange, undefined));
  return exchange.watch?.storage?.run(request, () => runLayer(layer, request, next, label, exchange, undefined, true));
}

function follow(promise: Promise<unknown>, request: Loggable, label: LayerLabel, exchange: Exchange): void {
  promise.then(
    (answer) => noteAnswer(answer, request, label, exchange),
    (thrown) => noteFailure(thrown, request, label, exchange, exchange.isAnswered),
  );
}

export function noteAnswer(answer: unknown, request: Loggable, label: LayerLabel, exchange: Exchange): void {
  const step = request[STEP];
  if (typeof label === 'object') step.leave(label);
  if (answer instanceof Response) exchange.answers.note(answer, step);
  else if (answer === undefined) exchange.failures.noteNoAnswer(authorOf(label));
}

export function noteFailure(
  thrown: unknown,
  request: Loggable,
  label: LayerLabel,
  exchange: Exchange,
  isLate: boolean,
): void {
  const step = request[STEP];
  if (typeof label === 'object') step.leave(label);
  step.answeredBy(exchange.failures.note(thrown, request, isLate).request[STEP].reached);
}

function authorOf(label: LayerLabel): string {
  return typeof label === 'string' ? `the middleware "${label}"` : 'a middleware or handler';
}

export function notAResponse(value: unknown, author = authorOf(undefined)): NotAResponseError {
  if (value === undefined) {
    return new NotAResponseError(
      `${author} returned nothing; return a Response, such as the one from next.handle(request)`,
    );
  }
  if (typeof value === 'function' || typeof (value as { process?: unknown } | null)?.process === 'function') {
    return new NotAResponseError(`${author} returned a middleware; call the function that makes it, as in use(make())`);
  }
  const found = value instanceof globalThis.Response ? "fetch's Response" : inspect(value, { depth: 0 });
  return new NotAResponseError(`${author} returned ${found} instead of Shallot's Response`);
}

/** Names the middleware that gave no response. That costs a promise for an async one, so only `debug` does it for those. */
function checkedAnswer(answer: unknown, name: string): Response | Promise<Response> {
  if (isThenable(answer)) return Promise.resolve(answer).then((settled) => checkedAnswer(settled, name));
  const response = adoptedResponse(answer);
  if (response === undefined) throw notAResponse(answer, authorOf(name));
  return response;
}
