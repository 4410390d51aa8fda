import { once } from 'node:events';
import { type IncomingMessage, type RequestOptions, request } from 'node:http';
import { connect, type Socket } from 'node:net';
import { Readable } from 'node:stream';
import { MiB } from './subject.ts';

const HOST = '127.0.0.1';

export const MULTIPART = { 'content-type': 'multipart/form-data; boundary=soak' };
export const FILE_PART = '--soak\r\nContent-Disposition: form-data; name="file"; filename="a.bin"\r\n\r\n';

/** Sends a request, and gives the response as soon as its headers arrive. */
export async function send(
  port: number,
  options: RequestOptions,
  body: Iterable<string | Buffer> = [],
): Promise<IncomingMessage> {
  const outgoing = request({ host: HOST, port, agent: false, ...options });
  Readable.from(body).pipe(outgoing);
  const [response] = await once(outgoing, 'response');
  // The server may close the connection on a body that it has refused.
  outgoing.on('error', () => undefined);
  return response;
}

/** Opens a connection and writes to it, without a client's checks. */
export function dial(port: number, text: string): Socket {
  const socket = connect(port, HOST).on('error', () => undefined);
  socket.write(text);
  return socket;
}

/** Everything that arrives until the connection closes. */
export function transcript(socket: Socket): Promise<string> {
  let text = '';
  socket.on('data', (chunk) => {
    text += chunk;
  });
  return new Promise((resolve) => socket.once('close', () => resolve(text)));
}

export function* mebibytes(count: number): Generator<Buffer> {
  const block = Buffer.alloc(MiB, 'x');
  for (let index = 0; index < count; index++) yield block;
}

export function* formWithFile(sizeInMiB: number): Generator<string | Buffer> {
  yield FILE_PART;
  yield* mebibytes(sizeInMiB);
  yield '\r\n--soak--\r\n';
}
