import { H3, handleCors, serve } from 'h3';
import { hello, LAYERS, ORIGINS, withColons } from '../workloads.js';
import { portOf } from './port.js';

export function start(workload, table) {
  const app = new H3();
  if (workload === 'hello') {
    app.get('/', hello);
  } else if (workload === 'api') {
    const policy = { origin: ORIGINS };
    app.use((event) => handleCors(event, policy) || undefined);
    for (const { attribute, header, value } of LAYERS) {
      app.use(async (event) => {
        event.context[attribute] = value;
        event.res.headers.set(header, value);
      });
    }
    app.post('/echo', (event) => event.req.json());
  } else {
    for (const { method, path } of table) app.on(method, withColons(path), (event) => event.context.params ?? {});
  }
  return portOf(serve(app, { port: 0, hostname: '127.0.0.1', silent: true }).node.server);
}
