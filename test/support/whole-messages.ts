/** The troubleshooting page quotes enough of a message to find it by. These are the messages with their cures, by heading. */
export const WHOLE_MESSAGES = {
  '"type": "module" is missing': ["Module type of … is not specified and it doesn't parse as CommonJS."],
  'An import fails': [
    "The requested module 'shallot' does not provide an export named 'Handler'",
    "Cannot find module '…/routes' imported from",
  ],
  'Node refuses some TypeScript': ['TypeScript parameter property is not supported in strip-only mode'],
  'The port is taken': ['cannot listen on 127.0.0.1 port …: the port is already in use'],
  'The global Response or Request is used by mistake': [
    "Response.text is not a function (import Response from 'shallot'; the global one is fetch's)",
    "Expected 201 to be one of: Null, Undefined, Object. (import Response from 'shallot'; the global one is fetch's)",
    "Failed to parse URL from /login (fetch and the global Response.redirect need a whole URL; Shallot's Response.redirect takes a path)",
    "a middleware or handler returned fetch's Response instead of Shallot's Response (import Response from 'shallot'; the global one is fetch's)",
    "Type 'Response' is missing the following properties from type 'Response'",
    "Type 'Request<…>' is missing the following properties from type 'Request'",
    "a fetch handler takes the global Request, such as new Request('http://localhost/books')",
  ],
  'A middleware forgets return': [
    'the middleware "timing" returned nothing; return a Response, such as the one from next.handle(request)',
    'a middleware or handler returned nothing; return a Response, such as the one from next.handle(request)',
  ],
  'A middleware or handler forgets await': [
    "response.withHeader is not a function (await next.handle(request) first, and use the Response of 'shallot')",
    'JSON would lose the content of the Promise at "book"; await it',
  ],
  'A before hook returns the user': ["a before hook returned 'ada'; return true or nothing to let the request in"],
  "The code follows Express's habits": [
    'next is not a function (a middleware goes on with next.handle(request))',
    "Cannot read properties of undefined (reading 'title')",
  ],
  'The result does not match returns': [
    'the route\'s result does not match "returns" at "title" (expected string); mend the result or the schema',
  ],
  '404 or 405': [
    '{"error":{"code":404,"message":"not found"}}',
    '{"error":{"code":405,"message":"method not allowed"}}',
  ],
  '400 or 415': [
    'the body is not valid JSON: unexpected "o" at position 1',
    'the body must be application/json or a form, not "text/plain"',
    'a form must be application/x-www-form-urlencoded or multipart/form-data, not "application/json"',
  ],
  '413': ['the request body is larger than the limit of 4194304 bytes'],
  '422': [
    '"message":"the request is not valid","details":[{"in":"body","path":["title"],"message":"Invalid input: expected string, received undefined"}]',
  ],
  '403 from csrf': [
    'CSRF check failed: the csrf cookie is missing; allow cookies and reload the page',
    'CSRF check failed: the token is missing; send it in the _csrf form field or the X-CSRF-Token header',
    'CSRF check failed: the token is not valid for this browser and session; reload the page',
    'CSRF check failed: the request is same-site, and its origin http://localhost:5173 is not trusted',
  ],
  'CORS blocks the request': [
    "No 'Access-Control-Allow-Origin' header is present on the requested resource.",
    "Response to preflight request doesn't pass access control check",
    "The value of the 'Access-Control-Allow-Credentials' header in the response is '' which must be 'true'",
  ],
  'A WebSocket does not open': [
    'this address takes only WebSocket connections; a proxy on the way must pass on the Upgrade and Connection headers',
    'the origin "http://localhost:5173" may not open a WebSocket at …; list it in origins, or set trustProxy if a proxy hides the scheme or the host',
    'this server cannot upgrade a connection to a WebSocket: call attachWebSockets(server) on your Node server, or use serve',
    'this server cannot upgrade a connection to a WebSocket: a fetch handler cannot hand over its connection; use serve',
  ],
  'The typed client has lost its types': [
    "Property 'GET /books' does not exist on type 'Client<unknown, never>'",
    "Property 'GET /books' does not exist on type 'Client<Router<\"\">, never>'",
  ],
  SHALLOT_BAD_OPTION: [
    'serve: there is no option "trustProxies"; choose from debug, logger, limits, trustProxy, port, host, unix, tls, http2, shutdown (did you mean "trustProxy"?)',
  ],
  SHALLOT_UNGUARDED_FILES: [
    'a before() hook runs only for routes, so it does not guard the files of staticFiles or express.static.',
  ],
  SHALLOT_UNGUARDED_ROUTES: [
    'a before() hook runs only for routes, so it does not guard the routes of a router or an app that use() adds.',
    "it has {noteId} where other routes have {id}, so the allow of bind('id') does not run for it",
  ],
  SHALLOT_NO_BODY: ['there is no request.body; use await request.json(), or a body schema and request.valid.body'],
  SHALLOT_SLASH_IN_CONSTRAINT: [
    '{path} takes one segment, whatever its constraint allows; write {path*} to take the rest of the path',
  ],
  SHALLOT_COLON_IS_TEXT: [
    '":user" is plain text here; write {user} for a parameter, or put a backslash before the colon',
  ],
  SHALLOT_UNSATISFIABLE_SCHEMA: [
    'its query schema takes no object, so no request can pass; give one such as z.object({ id: z.int() })',
  ],
  SHALLOT_UNREADABLE_SCHEMA: [
    'its query schema gave no JSON Schema (…), so its fields stay as they were sent; mend that cause',
  ],
  SHALLOT_ONE_WAY_SCHEMA: [
    'its response goes through a one-way transform that requests go through too, so a value is converted twice',
  ],
  SHALLOT_DECODED_RESPONSE: ['a handler returned the wire form of a codec, so its decoded form was sent'],
  SHALLOT_LATE_DEFAULT: [
    'the status, data and location of router.getResponseObject() are shared by all requests, so changes after the first request are ignored.',
  ],
  SHALLOT_BAD_FOLDER: ['_middleware.js covers nothing:'],
  SHALLOT_BAD_CONSTRAINT: [
    'JavaScript cannot read the regular expression /^\\d+$/x, so its slashes count as characters; mend it, and use only the flags i, s and u',
  ],
  SHALLOT_UNTRUSTED_SOCKET: [
    "a request came over a Unix socket; to believe its X-Forwarded headers, add 'unix' to trustProxy",
  ],
  SHALLOT_SHARED_COOKIE: [
    'two sessions() use the cookie "…", so signing in to one can sign in to both; give each its own cookieName, or use one sessions() in both places',
  ],
  SHALLOT_SESSIONS_FULL: [
    'memoryStore is full at … sessions, so those idle longest end early; raise maxSessions, or use redisStore',
  ],
  SHALLOT_CACHE_NEEDS_SCOPE: [
    "cache: the answers of … are not stored, because they may depend on …. Give cache a scope, such as (request) => auth.of(request).sub, or () => 'all' if everyone may share them.",
  ],
  SHALLOT_IDEMPOTENCY_FULL: [
    'idempotent is full at … bytes, so it forgets the oldest keys early; raise maxBytes, or give it redis',
  ],
  SHALLOT_JWKS_DOWN: ['jwtAuth: the JWKS at … cannot be fetched (…); the last keys serve until jwksGrace is over'],
  SHALLOT_JWKS_KEY: ['jwtAuth: a weak or broken key in the JWKS at … is ignored'],
  SHALLOT_NO_WEBSOCKETS: [
    'proxy: a WebSocket handshake went to … as a plain GET: on Node.js, a fetch handler cannot hand over its connection',
  ],
  SHALLOT_SKIP_FAILED: ['attachWebSockets: skip threw, so the handshake was not skipped:'],
};
