import {
  type Context,
  context,
  createContextKey,
  propagation,
  ROOT_CONTEXT,
  type Span,
  SpanKind,
  type TextMapGetter,
  trace,
} from '@opentelemetry/api';
import type { Request, Response } from '@shallot/http';
import { checkOptions, type Exchange, exchangeOf } from '@shallot/http/internal';
import type { MiddlewareObject } from '@shallot/middleware';
import { durationHistogram, SCOPE } from './instruments.ts';
import {
  boundedAttributes,
  detailedAttributes,
  knownMethods,
  redactRecorded,
  SIGNATURE_FIELDS,
  uriOf,
} from './span-attributes.ts';
import { completeSpan, namingOf, outcomeAttributes, renamingOf, spanName } from './span-outcome.ts';

/** What {@link telemetry} leaves out. */
export interface TelemetryOptions {
  /**
   * Query fields whose values are recorded as `REDACTED`, besides those of signed URLs. Names are case-sensitive.
   *
   * In a span of `@opentelemetry/instrumentation-http`, they are redacted along with those that it redacts itself.
   */
  redactQuery?: readonly string[];
  /**
   * Return true to leave out a request, such as a health check.
   *
   * It cannot remove a span of `@opentelemetry/instrumentation-http`. Use that package's `ignoreIncomingRequestHook`,
   * which this middleware also obeys.
   */
  skip?: (request: Request) => boolean;
}

/** What `@opentelemetry/instrumentation-http` puts in the context. It reads `route` when the response closes. */
interface RpcMetadata {
  readonly type: string;
  readonly span: Span;
  route?: string;
}

// A key is known by its description. These two are those of `@opentelemetry/core`, which a program need not have.
const RPC_METADATA = createContextKey('OpenTelemetry SDK Context Key RPC_METADATA');
const SUPPRESS_TRACING = createContextKey('OpenTelemetry SDK Context Key SUPPRESS_TRACING');
const IN_REQUEST = createContextKey('Shallot request');

/** The context of each request in progress. A request may pass `telemetry` again, behind a mount or in a retry. */
const contexts = new WeakMap<Exchange, Context>();

const HEADER_GETTER: TextMapGetter<Request> = {
  get: (request, name) => request.getHeaderLine(name) || undefined,
  keys: (request) => Object.keys(request.getHeaders()).map((name) => name.toLowerCase()),
};

/** The server span that another tool has made for this request. The SDK's spans tell their kind. */
function serverSpanIn(active: Context): Span | undefined {
  const span: (Span & { kind?: SpanKind }) | undefined = trace.getSpan(active);
  return span?.kind === SpanKind.SERVER && span.isRecording() ? span : undefined;
}

/**
 * Records a server span for each request, and the `http.server.request.duration` histogram, following OpenTelemetry's
 * stable HTTP conventions. The histogram has their buckets, from 5 ms to 10 s. It works over HTTP/1, over HTTP/2 and
 * with `router.fetch`. It lets exceptions through, and records a request once, however often the request passes it.
 *
 * The span's name is the method and the route, or the method alone if no route matched. A method that is not standard
 * appears there as `HTTP`. The span ends with the response's last byte, or with a WebSocket's handshake.
 *
 * **Attributes of the span and the metric.** Ids in paths, unknown paths, hosts and made-up methods add no series.
 *
 * - `http.request.method` is a standard method, or `_OTHER`. The environment variable
 *   `OTEL_INSTRUMENTATION_HTTP_KNOWN_METHODS` replaces the list of standard methods.
 * - `http.route` is the pattern of the route that answered.
 * - `http.response.status_code` is absent if the client left before there was a response.
 * - `url.scheme` and `network.protocol.version` have values such as `https` and `1.1`.
 * - `error.type` is the status of a 5xx, the error's `name` for a stream that fails after the headers, or `aborted` if
 *   the client leaves before the last byte. The span then has the status Error, and records any exception. A complete
 *   response below 500 is no error, and nor is leaving an event stream or the items of `yields`.
 *
 * **Attributes of the span alone**
 *
 * - `url.path` and `url.query` are as sent, apart from redacted fields. `user_agent.original` is the `User-Agent`.
 * - `client.address`, `server.address` and `server.port` come from `request.ip` and `request.uri`, so they follow
 *   `trustProxy`. `network.peer.address` is the address that connected, which may be a proxy's.
 * - `http.request.method_original` is the method as sent, when it is recorded as `_OTHER`.
 *
 * **Which route is recorded**
 *
 * - A route that a handler calls with `run` or `rewrite` is recorded if its response is sent. If the handler only reads
 *   that response, the handler's own route is recorded.
 * - A route inside a mounted pipeline has the mount's prefix in front. A mounted handler without routes is one route,
 *   such as `/billing[/{mounted*}]`.
 * - If a handler renames the active span or sets its `http.route`, as an RPC library may, that is kept. The metric gets
 *   the same route, so it must have few values.
 *
 * **Beside `@opentelemetry/instrumentation-http`**
 *
 * No second span or metric is made. That package's own get the route, and its span gets the name, exception and status.
 * Its metric has no `error.type` for a response that was cut short. Requests that it does not see, such as those over
 * HTTP/2, still get Shallot's span. Any other server span that already exists also gets the route and the error.
 *
 * @example
 * ```ts
 * router.use(telemetry({ skip: (request) => request.path === '/health' }));
 * ```
 */
export function telemetry(options?: TelemetryOptions): MiddlewareObject;
export function telemetry(options: TelemetryOptions = {}, ...extra: unknown[]): MiddlewareObject {
  checkOptions(
    'telemetry',
    options,
    {
      redactQuery: [(list) => Array.isArray(list) && list.every((name) => typeof name === 'string'), 'a list of names'],
      skip: 'function',
    },
    { extra },
  );
  const { redactQuery = [], skip } = options;
  const redacted = new Set([...SIGNATURE_FIELDS, ...redactQuery]);
  const methods = knownMethods();

  /** Begins to record a request, and gives the context in which to answer it. */
  function begin(request: Request, exchange: Exchange, active: Context): Context {
    const began = performance.now();
    const method = methods.has(request.method) ? request.method : '_OTHER';
    const route = request.route?.path;
    // A handler may call `router.fetch`. What the context holds then belongs to the handler's own request.
    const isNested = active.getValue(IN_REQUEST) !== undefined;
    const rpc = isNested ? undefined : (active.getValue(RPC_METADATA) as RpcMetadata | undefined);

    if (rpc?.type === 'http') {
      // The instrumentation ends its span and records the duration itself.
      rpc.route = route;
      redactRecorded(rpc.span, redacted);
      const before = namingOf(rpc.span);
      exchange.onEnd((ending) => {
        const own = renamingOf(rpc.span, before);
        rpc.route = own.route ?? (rpc.route === route ? ending.route : rpc.route);
        completeSpan(rpc.span, own.name ?? spanName(method, rpc.route), ending, outcomeAttributes(ending, rpc.route));
        // The instrumentation is about to name the span after the route, whatever a handler has called it.
        if (own.name !== undefined) rpc.span.updateName = (): Span => rpc.span;
      });
      return active;
    }

    const uri = uriOf(request);
    const bounded = boundedAttributes(request, method, uri);
    const existing = isNested ? undefined : serverSpanIn(active);
    let span = existing;
    if (span === undefined) {
      const attributes = Object.assign(detailedAttributes(request, uri, redacted), bounded);
      if (method !== request.method) attributes['http.request.method_original'] = request.method;
      // A socket's context is the one in which the server was started, and a span of that is no request's parent.
      const parent = propagation.extract('incoming' in exchange ? ROOT_CONTEXT : active, request, HEADER_GETTER);
      span = trace.getTracer(SCOPE).startSpan(spanName(method, route), { kind: SpanKind.SERVER, attributes }, parent);
      active = trace.setSpan(parent, span);
    } else {
      redactRecorded(span, redacted);
      // Its owner may end it before the last byte.
      if (route !== undefined) span.updateName(spanName(method, route)).setAttribute('http.route', route);
    }
    const before = namingOf(span);
    exchange.onEnd((ending) => {
      const { name, route = ending.route } = renamingOf(span, before);
      const outcome = outcomeAttributes(ending, route);
      durationHistogram().record((performance.now() - began) / 1000, Object.assign(bounded, outcome), active);
      completeSpan(span, name ?? spanName(method, route), ending, outcome);
      if (span !== existing) span.end();
    });
    return active;
  }

  function contextFor(request: Request): Context | undefined {
    const exchange = exchangeOf(request);
    const active = context.active();
    const isInRequest = active.getValue(IN_REQUEST);
    // `router.run` without a request makes one, but that call is part of the request that is being recorded.
    if (isInRequest === exchange || (isInRequest !== undefined && !exchange.isServed)) return undefined;
    if (contexts.has(exchange)) return contexts.get(exchange);
    if (active.getValue(SUPPRESS_TRACING) === true) return undefined;
    // The mark keeps the `router.run` calls of a skipped request from being taken for requests of their own.
    if (skip?.(request) === true) return active.setValue(IN_REQUEST, exchange);
    const inside = begin(request, exchange, active).setValue(IN_REQUEST, exchange);
    contexts.set(exchange, inside);
    exchange.onEnd(() => contexts.delete(exchange));
    return inside;
  }

  return {
    name: 'telemetry',
    process(request, next): Response | Promise<Response> {
      const inside = contextFor(request);
      return inside === undefined ? next.handle(request) : context.with(inside, () => next.handle(request));
    },
  };
}
