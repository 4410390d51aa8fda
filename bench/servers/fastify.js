import Fastify from 'fastify';
import { hello, LAYERS, ORIGINS, withColons } from '../workloads.js';

// A response schema is Fastify's documented way to serialize faster. It helps hello; with a thousand of them, routes
// ran a quarter slower, so that workload has none.
const helloSchema = { response: { 200: { type: 'object', properties: { hello: { type: 'string' } } } } };

export async function start(workload, table) {
  const app = Fastify();
  if (workload === 'hello') {
    app.get('/', { schema: helloSchema }, (_, reply) => void reply.send(hello()));
  } else if (workload === 'api') {
    await app.register(import('@fastify/cors'), { origin: ORIGINS });
    for (const { attribute, header, value } of LAYERS) {
      app.decorateRequest(attribute, '');
      app.addHook('onRequest', async (request, reply) => {
        request[attribute] = value;
        reply.header(header, value);
      });
    }
    app.post('/echo', (request, reply) => void reply.send(request.body));
  } else {
    for (const { method, path } of table) {
      app.route({ method, url: withColons(path), handler: (request, reply) => void reply.send(request.params) });
    }
  }
  await app.listen({ port: 0, host: '127.0.0.1' });
  return app.server.address().port;
}
