import { cors, Router, serve } from 'shallot';
import { hello, LAYERS, ORIGINS } from '../workloads.js';

export function routerFor(workload, table, echo = (request) => request.json()) {
  const router = new Router();
  if (workload === 'hello') {
    router.get('/', hello);
  } else if (workload === 'api') {
    router.use(cors({ origins: ORIGINS }));
    for (const { attribute, header, value } of LAYERS) {
      router.use(async (request, next) => {
        const response = await next.handle(request.withAttribute(attribute, value));
        return response.withHeader(header, value);
      });
    }
    router.post('/echo', echo);
  } else {
    for (const { method, path } of table) router.match(method, path, (request) => request.params);
  }
  return router;
}

export const start = async (...args) => (await serve(routerFor(...args), { port: 0 })).port;
