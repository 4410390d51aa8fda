import Fastify from 'fastify';
import { hello, LAYERS, namesIn, ORIGINS, withColons } from '../workloads.js';

// Response schemas are Fastify's documented way to serialize faster. Compiling them slows its start-up, so that
// measure goes without them.
const stringsNamed = (names) => ({
  response: {
    200: { type: 'object', properties: Object.fromEntries(names.map((name) => [name, { type: 'string' }])) },
  },
});

export async function start(workload, table) {
  const app = Fastify();
  if (workload === 'hello') {
    app.get('/', { schema: stringsNamed(['hello']) }, (_, reply) => void reply.send(hello()));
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
      const schema = workload === 'routes' ? stringsNamed(namesIn(path)) : undefined;
      app.route({
        method,
        url: withColons(path),
        schema,
        handler: (request, reply) => void reply.send(request.params),
      });
    }
  }
  await app.listen({ port: 0, host: '127.0.0.1' });
  return app.server.address().port;
}
