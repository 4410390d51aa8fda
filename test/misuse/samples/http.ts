import { z } from 'zod';
import { project } from '../../../packages/loaders/test/support/project.ts';
import * as shallot from '../../../src/index.ts';
import { behind, each, exempt, get, handler, ok, passesRequestOn, post, SECRET, takesNoSettings } from '../fixtures.ts';

const { errorBoundary, fromFetchHandler, html, mapResponse, Response, serve, signedCookies, toFetchHandler, Uri } =
  shallot;

const UPLOAD = '--x\r\nContent-Disposition: form-data; name="cover"; filename="a.txt"\r\n\r\nhello\r\n--x--\r\n';

const EXCEPTIONS = 'new ApiException new InternalApiException new UserApiException';

const uri = new Uri('https://ada@shop.test:8443/books?page=2#top');
const page = () => Response.text('"hello"').withHeader('X-Shelf', '4');
const json = () => post('application/json', '{"title":"Emma"}');
const multipart = () => post('multipart/form-data; boundary=x', UPLOAD);
const upload = async () => (await multipart().form()).file('cover');
const part = async () => (await multipart().parts()[Symbol.asyncIterator]().next()).value;
const read = (stream) => new globalThis.Response(stream).text();
const cookies = signedCookies(SECRET);
const signed = () => get({ Cookie: cookies.set(page(), 'cart', '7').getHeaderLine('Set-Cookie').split(';')[0] });
const withUser = () => get().withAttribute('user', 'ada');

async function validatedUpload() {
  const files = [];
  const router = new shallot.Router();
  router.post('/books/7', { body: z.object({ cover: z.file() }) }, ({ valid }) => void files.push(valid.body.cover));
  await router.handle(multipart());
  return files[0];
}

async function* ticks() {
  yield 'tick';
}

export const atSetUp = {
  around: (call) => call({ request: (request) => request, response: (response) => response }),
  attributeKey: (call) => call('user'),
  errorBoundary: (call) => call(),
  fromFetchHandler: (call) => call(() => new globalThis.Response()),
  mapResponse: (call) => call((response) => response),
  serve: async (call) => (await call(handler, { port: 0 })).close(),
  'Server#close': async (call) => call(await serve(handler, { port: 0 })),
  signedCookies: (call) => call([SECRET]),
  ...each('toFetchHandler toNodeListener', (call) => call(handler)),
};

export const inRequest = {
  'new Uri': (call) => call('/books?page=2'),
  ...each('Uri#withScheme Uri#withHost Uri#withPath Uri#withQuery Uri#withFragment', (call) => call(uri, 'a')),
  'Uri#withUserInfo': (call) => call(uri, 'ada', 'secret'),
  'Uri#withPort': (call) => call(uri, 81),
  'Uri#withQueryParams': (call) => call(uri, { page: 3 }),
  ...each('Uri#toString Uri#toJSON', (call) => call(uri)),

  html: (call) => String(call(Object.assign(['<p>', '</p>'], { raw: ['<p>', '</p>'] }), 'a < b')),
  'Html#toString': (call) => call(html`<p>`),

  ...each('Fields#get Fields#getAll Fields#has', (call) => call(get().query, 'page')),
  ...each('Fields#toObject Fields#toJSON', (call) => call(get().query)),
  ...each('Form#file Form#files', async (call) => [call(await multipart().form(), 'cover')].flat()[0]?.name),
  'Upload#bytes': async (call) => call(await upload()),
  'Upload#stream': async (call) => read(call(await upload())),
  'Upload#moveTo': [upload, validatedUpload].map(
    (made) => async (call) => call(await made(), project({}).path('a.txt')),
  ),
  ...each('FormPart#bytes FormPart#text', async (call) => call(await part())),
  'FormPart#stream': async (call) => read(call(await part())),

  ...each('Message#getHeader Message#getHeaderLine Message#hasHeader Message#withoutHeader', (call) =>
    call(page(), 'X-Shelf'),
  ),
  'Message#getHeaders': (call) => call(page()),
  ...each('Message#withHeader Message#withAddedHeader', (call) => call(page(), 'X-Shelf', '5')),

  'new Request': (call) => call('POST', '/books', { headers: { Accept: 'text/html' }, body: 'hello' }),
  'Request#accepts': (call) => call(get({ Accept: 'text/html' }), 'text/html'),
  ...each('Request#bytes Request#text Request#json Request#input', (call) => call(json())),
  'Request#stream': (call) => read(call(json())),
  'Request#form': async (call) => (await call(multipart())).file('cover').name,
  'Request#parts': async (call) => (await call(multipart())[Symbol.asyncIterator]().next()).value.text(),
  'Request#afterResponse': (call) => behind([], (request) => call(request, ok)),
  'Request#sendEarlyHints': (call) => call(get(), ['</app.css>; rel=preload']),
  'Request#getAttribute': (call) => call(withUser(), 'user', 'nobody'),
  ...each('Request#requireAttribute Request#withoutAttribute', (call) => call(withUser(), 'user')),
  'Request#cookieValues': (call) => call(get({ Cookie: 'theme=dark' }), 'theme'),
  'Request#getAttributes': (call) => call(withUser()),
  'Request#withAttribute': (call) => call(get(), 'user', 'ada'),
  'Request#withMethod': (call) => call(get(), 'POST'),
  'Request#withUri': (call) => call(get(), 'http://other.test/'),
  'Request#withQueryParams': (call) => call(get(), { page: 3 }),
  'Request#withParsedBody': (call) => call(json(), { title: 'Persuasion' }).json(),
  'Request#withBody': (call) => call(json(), 'hello'),

  'new Response': (call) => call(201, { headers: { 'X-Shelf': '4' }, body: 'hello' }),
  'Response.json': (call) => call({ id: 7 }, 201),
  ...each('Response.text Response.html', (call) => call('hello', 201)),
  'Response.redirect': (call) => call('/books', 303),
  'Response.stream': (call) => call(ticks(), 201),
  'Response.events': (call) => call(ticks()),
  'Response.file': (call) =>
    behind([], () => errorBoundary().process(get(), { handle: () => call(`${import.meta.dirname}/cors.ts`) })),
  ...each('Response#bytes Response#text Response#json', (call) => call(page())),
  'Response#stream': (call) => read(call(page())),
  ...each('Response#withStatus Retyping#withStatus', (call) => call(page(), 201, 'Made')),
  ...each('Response#withBody Retyping#withBody', (call) => call(page(), 'hello')),
  'Response#withVary': (call) => call(page(), 'Accept'),
  'Response#withCookie': (call) => call(page(), 'cart', '7'),
  'Response#withoutCookie': (call) => call(page(), 'cart'),
  'SignedCookies#get': (call) => call(cookies, signed(), 'cart'),
  'SignedCookies#set': (call) => call(cookies, page(), 'cart', '7'),

  ...each(EXCEPTIONS, (call) => call('no', 409)),
  'new ValidationException': (call) => call([{ in: 'body', path: ['email'], message: 'is taken' }]),

  'around()#process': (call) => call(shallot.around({ request: (request) => request }), get(), handler),
  'errorBoundary()#process': (call) => call(errorBoundary(), get(), handler),
  'mapResponse()#process': (call) =>
    call(
      mapResponse((response) => response),
      get(),
      handler,
    ),
  'RequestHandler#handle': (call) =>
    call(
      fromFetchHandler(() => new globalThis.Response('ok')),
      get(),
    ),
  FetchHandler: (call) => call(toFetchHandler(handler), new Request('http://shop.test/')),
};

export const notWalked = {
  NodeListener: "Node's server calls it, and chooses its arguments.",
};

export const exemptions = [
  exempt(
    `${EXCEPTIONS} new ValidationException`,
    /^message is (undefined|null)/,
    'It then has no message, as with any Error.',
  ),
  exempt(
    'new Request',
    /^init.ip is (null|a function)/,
    'It warns, and then `request.ip` gives back what the program gave.',
  ),
  exempt(
    'Request#withQueryParams',
    /^fields(.page)? is (an object|a list)/,
    'These are nested fields, whose numbers become text.',
  ),
  takesNoSettings(
    'Uri#toString Uri#toJSON Html#toString Fields#toJSON Upload#bytes Upload#stream FormPart#bytes FormPart#stream',
  ),
  passesRequestOn('around()#process errorBoundary()#process mapResponse()#process RequestHandler#handle FetchHandler'),
  exempt(
    'Response.stream',
    /^source is (text|null)/,
    'It is sent as it is by `new Response`: text as the body, and null as none.',
  ),
  exempt(
    'new ValidationException',
    /^details/,
    'The details are sent as JSON just as they are given, whatever their fields.',
  ),
  exempt(EXCEPTIONS, /^options has an unknown key/, 'Such an object is the cause.'),
];
