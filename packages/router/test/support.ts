import { Request } from '@shallot/http';
import { start } from '../../../test/support/sockets.ts';
import { Processor, Router } from '../src/index.ts';

/** Asks a handler in memory. `line` is a path or URL, with a method before it unless that is GET. */
export async function ask(handler, line, init = {}) {
  const [, method = 'GET', target] = /^(?:([A-Z]+) )?(.*)$/s.exec(line);
  const response = await handler.handle(new Request(method, target, init));
  const text = await response.text();
  const lines = Object.keys(response.getHeaders()).map((name) => [name.toLowerCase(), response.getHeaderLine(name)]);
  const { status, error } = response;
  return { status, error, text, headers: Object.fromEntries(lines), json: () => JSON.parse(text) };
}

/** The body of an answer, or its status when that is not 200. */
export async function answerOf(handler, line, init?) {
  const { status, text } = await ask(handler, line, init);
  return status === 200 ? text : status;
}

export function answersOf(handler, ...lines) {
  return Promise.all(lines.map((line) => answerOf(handler, line)));
}

/** Two ways to get `call(method, path, init)` for a handler, so that one suite runs on both. */
export const TRANSPORTS = [
  ['in memory', async (handler) => (method, path, init) => ask(handler, `${method} ${path}`, init)],
  ['over a socket', async (handler) => (await start(handler)).call],
];

/** A router, and the errors that it logs. */
export function logged(options = {}) {
  const logs = [];
  const logger = { error: (details, message) => logs.push({ ...details, message }) };
  return { router: new Router({ logger, ...options }), logs };
}

/** A middleware that notes its name on the way in. */
export function noting(notes, name) {
  return (request, next) => {
    notes.push(name);
    return next.handle(request);
  };
}

export function throwing(thrown) {
  return () => {
    throw thrown;
  };
}

export const echo = (request) => request.params;
export const ok = () => 'ok';
export const pass = (request, next) => next.handle(request);

/** A processor class whose `execute` is the given function of the processor. */
export const doing = (work) =>
  class extends Processor {
    execute() {
      return work(this);
    }
  };
export const showing = (read) => doing((processor) => processor.setResponseData([read(processor) ?? null]));
