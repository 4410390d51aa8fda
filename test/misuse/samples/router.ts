import { once } from 'node:events';
import { createServer, get as send } from 'node:http';
import { text } from 'node:stream/consumers';
import { Container, defineException, Processor, Response, Route, Router } from '../../../src/index.ts';
import { each, exempt, get, handler, ok, pass, passesRequestOn, post, SCHEMA, yes } from '../fixtures.ts';

class Books {
  index() {}
  create() {}
  store() {}
  show() {}
  edit() {}
  update() {}
  destroy() {}
  getIndex() {}
}

const OutOfStock = defineException('out-of-stock', { status: 409 });

/** Gives a step a new router with one route, and then compiles what it declared. */
function declared(step) {
  const router = new Router().use(pass);
  step(router, router.get('/books/{id}', ({ params, query }) => [params, query]).name('book'));
  return router.printRoutes();
}

function app() {
  const router = new Router({ debug: true });
  router.get('/books/{id}', ({ params }) => params).name('book');
  return router;
}

const onRouter =
  (...args) =>
  (call) =>
    declared((router) => call(router, ...args));
const onRoute =
  (...args) =>
  (call) =>
    declared((_, route) => call(route, ...args));
const books = () => new Container().register(Books);

/** Runs a step in a processor. It gives the step's result if that is data, or else the response. */
async function inProcessor(step, request = post('application/x-www-form-urlencoded', 'page=2&307=a&true=b')) {
  let result: unknown;
  class Steps extends Processor {
    execute() {
      this.getResponseObject().setHeader('X-Shelf', '4').corsAddOrigin('https://shop.test').setData({ id: 7 });
      const value = step(this, this.getResponseObject());
      if (value !== this.getResponseObject()) result = value;
    }
  }
  const router = new Router();
  router.any('/books/{id}', Steps);
  const response = await router.handle(request);
  return response.error || result === undefined ? response : result;
}

const onProcessor =
  (...args) =>
  (call) =>
    inProcessor((processor) => call(processor, ...args));
const onResponse =
  (...args) =>
  (call) =>
    inProcessor((_, response) => call(response, ...args));
const onDefaults =
  (...args) =>
  (call) =>
    declared((router) => call(router.getResponseObject().corsAddOrigin('shop.test'), ...args));

/** What a client gets when a step answers it. */
async function sent(step) {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const client = send({ host: '127.0.0.1', port: server.address().port, agent: false }).on('error', ok);
  try {
    step((await once(server, 'request'))[1]);
    const [response] = await once(client, 'response');
    if (response.statusCode === 500) throw new Error(await text(response));
    return await text(response);
  } finally {
    client.destroy();
    server.close();
  }
}

const VERBS = 'Group#get Group#post Group#put Group#patch Group#delete Group#options Group#head Group#query Group#any';

export const atSetUp = {
  'new Router': (call) => call().printRoutes(),
  'new Route': (call) => declared((router) => router.addRoute(call({ path: '/', method: 'GET', processor: ok }))),
  'Route.create': (call) => declared((router) => router.addRoute(call('/', 'GET', ok))),
  'Route#name': onRoute('books.show'),
  'Route#createRoute': onRoute('/', 'GET', ok),

  'Configurable#use': onRoute(pass),
  'Configurable#without': onRoute(pass),
  ...each('Configurable#before Configurable#after Configurable#terminate Configurable#when', onRoute(yes)),
  'Configurable#bind': onRoute('id', 'book', ok),
  'Configurable#where': [onRoute('id', 'int'), onRoute({ id: 'int' })],
  'Configurable#defaults': onRoute({ id: 7 }),
  'Configurable#host': onRoute('shop.test'),
  'Configurable#attribute': onRoute('shelf', 4),
  'Configurable#limits': onRoute({ body: 1000 }),

  ...each(VERBS, [onRouter('/', ok), onRouter('/', { query: SCHEMA }, ok)]),
  RouteMethod: (call) => declared((router) => call(router.post, '/', ok)),
  'Group#match': [onRouter(['GET'], '/', ok), onRouter('GET', '/', { query: SCHEMA }, ok)],
  'Group#map': onRouter('/', { GET: ok }),
  'Group#createRoute': onRouter('/', 'GET', ok),
  'Group#addRoute': (call) => declared((router) => call(router, Route.create('/', 'GET', ok))),
  'Group#addRoutes': [
    onRouter([{ path: '/{id}', target: ok }]),
    onRouter([{ routes: [{ path: '/{id}', target: ok }] }]),
  ],
  'Group#group': [
    onRouter('/shop', (shop) => shop.get('/', ok)),
    onRouter({ prefix: '/{id}', cors: { origins: '*' } }, (shop) => shop.get('/', ok)),
  ],
  'Group#with': (call) => declared((router) => call(router, { user: ok }).get('/', ok)),
  'Group#mount': onRouter('/shop', handler),
  ...each('Group#resource Group#controller', onRouter('/shelf', Books)),
  'Group#redirect': onRouter('/old', '/new'),
  ...each('Group#fallback Configurable#onError', onRouter(ok)),
  ...each('Group#clear Router#matcher Router#getResponseObject Router#routes Router#printRoutes', onRouter()),

  'Router#setOption': [
    onRouter('requestPathPrefix', '/api'),
    onRouter('keyErrorCode', 'code'),
    onRouter('corsPermissive', true),
  ],
  'Router#placeholder': onRouter('isbn', /\d{13}/),
  'Router#alias': onRouter('pass', pass),
  'Router#on': onRouter('start', ok),

  ...each('ResponseObject#corsSetOrigin ResponseObject#corsAddOrigin', onDefaults('https://app.test')),
  'ResponseObject#corsAllowCredentials': onDefaults(),
  'ResponseObject#corsAddAllowedHeader': onDefaults('X-Shelf'),
  'ResponseObject#corsAddAllowedHeaders': onDefaults(['X-Shelf']),
  'ResponseObject#corsSetMaxAge': onDefaults(60),

  defineException: (call) => call('out-of-stock', { status: 409 }),
  'new Container': (call) => call(),
  ...each('Container#register Container#singleton', (call) => call(new Container(), 'books', Books)),
};

export const inRequest = {
  'Router#handle': (call) => call(app(), get()),
  'Router#process': (call) => call(app(), get().withUri('/other'), handler),
  'Router#fetch': (call) => call(app(), new Request('http://shop.test/books/7')),
  'Router#resolve': (call) => call(app(), '/books/7', 'GET'),
  'Route#resolve': (call) => call(app().route('book'), '/books/7', 'GET'),
  'Router#sendResult': (call) => sent((outgoing) => call(app(), Response.text('hello'), outgoing)),
  'Router#find': (call) => call(app(), 'GET', '/books/7')?.params,
  'Router#route': (call) => call(app(), 'book')?.path,
  'Router#url': (call) => call(app(), 'book', { id: 7 }),
  'Router#rewrite': (call) => call(app(), get(), '/books/8'),
  'Router#run': (call) => call(app(), 'book', { id: 8 }),
  DefinedException: (call) => call((...args) => new OutOfStock(...args), { message: 'none left' }),
  'Router#dump': (call) => String(call(app(), 7)),

  ...each('Container#has Container#get Container#create ContainerLike#has ContainerLike#get', (call) =>
    call(books(), Books),
  ),
  'Container#keys': (call) => call(books()),

  ...each('Processor#getRequest Processor#getPath Processor#getMethod Processor#getResponseObject', onProcessor()),
  ...each('Processor#getPathParams Processor#getQueryParams Processor#getPostParams', onProcessor()),
  ...each('Processor#getQueryParam Processor#getPostParam', onProcessor('page')),
  'Processor#getPathParam': onProcessor('id'),
  'Processor#getJSONPostData': (call) => inProcessor((processor) => call(processor), post('application/json', '[7]')),
  'Processor#setResponseCode': onProcessor(201),
  'Processor#setResponseType': onProcessor('application/ld+json'),
  'Processor#setResponseData': onProcessor({ id: 8 }),

  ...each(
    'ResponseObject#getCode ResponseObject#getType ResponseObject#getData ResponseObject#getHeaders',
    onResponse(),
  ),
  ...each('ResponseObject#getLocationPath ResponseObject#clearHeaders ResponseObject#corsGetOrigins', onResponse()),
  ...each('ResponseObject#isHeaderSet ResponseObject#getHeader ResponseObject#clearHeader', onResponse('X-Shelf')),
  'ResponseObject#setCode': onResponse(201),
  'ResponseObject#setType': onResponse('application/ld+json'),
  'ResponseObject#setData': onResponse({ id: 8 }),
  'ResponseObject#addResponseData': onResponse('book.title', 'Emma'),
  'ResponseObject#setLocationPath': onResponse('/books/8'),
  'ResponseObject#setHeader': onResponse('X-Shelf', '5'),
};

export const notWalked = {
  ...each(
    'Action Target#handle Target#process RouterMiddleware#terminate HandlerClass ReadsGiven#handle NeedsNothing#handle',
    "It is the program's own function, which `route.target` or `route.middleware` gives back.",
  ),
  'Target#process(next)#handle': "It is the `Handler#handle` of middleware, which that package's samples walk.",
  'ActionRunner(action)': "It passes its arguments on to the program's own handler, so any are valid.",
};

export const exemptions = [
  passesRequestOn('Router#handle Router#process Router#fetch'),
  exempt(
    `${VERBS} Group#match`,
    /^schema is undefined/,
    'It says that the route has no schemas, as in a table of routes.',
  ),
  exempt(
    `${VERBS} Group#match`,
    /^a trailing undefined/,
    'The last argument is the target, so this has always been refused.',
  ),
  exempt(
    'Router#resolve Route#resolve',
    /^path is undefined/,
    'That is the form without arguments, which gives a listener.',
  ),
];
