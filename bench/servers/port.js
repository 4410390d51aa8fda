import { once } from 'node:events';

/** The port of a Node server, once it listens. */
export async function portOf(server) {
  if (!server.listening) await once(server, 'listening');
  return server.address().port;
}
