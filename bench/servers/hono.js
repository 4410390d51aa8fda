import { serve } from '@hono/node-server';
import { Hono } from 'hono';
import { cors } from 'hono/cors';
import { hello, LAYERS, ORIGINS, withColons } from '../workloads.js';
import { portOf } from './port.js';

export function start(workload, table) {
  const app = new Hono();
  if (workload === 'hello') {
    app.get('/', (context) => context.json(hello()));
  } else if (workload === 'api') {
    app.use(cors({ origin: ORIGINS }));
    for (const { attribute, header, value } of LAYERS) {
      // Setting the header before `next` spares Hono a copy of the response.
      app.use(async (context, next) => {
        context.set(attribute, value);
        context.header(header, value);
        await next();
      });
    }
    app.post('/echo', async (context) => context.json(await context.req.json()));
  } else {
    for (const { method, path } of table)
      app.on(method, withColons(path), (context) => context.json(context.req.param()));
  }
  return portOf(serve({ fetch: app.fetch, port: 0, hostname: '127.0.0.1' }));
}
