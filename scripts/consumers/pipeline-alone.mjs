// The pipeline with fetch's own classes, in a folder where @shallot/middleware is all that is imported.
import assert from 'node:assert/strict';
import { FallbackHandler, Pipeline } from '@shallot/middleware';

const pipeline = new Pipeline(new FallbackHandler((request) => new Response(request.headers.get('x-name'))));
pipeline.pipe(async (request, next) => {
  const response = await next.handle(new Request(request, { headers: { 'x-name': 'Ada' } }));
  return new Response(`hello ${await response.text()}`);
});
assert.equal(await (await pipeline.handle(new Request('https://example.com/'))).text(), 'hello Ada');
