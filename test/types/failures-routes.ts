import { type } from 'arktype';
import { defineException, Response, Router } from 'shallot';
import * as v from 'valibot';
import { z } from 'zod';

export const router = new Router();
declare const isSo: boolean;

export const OutOfStock = defineException('out-of-stock', {
  status: 409,
  message: 'too few left',
  details: z.object({ left: z.int() }),
});
export const Closed = defineException('closed', { status: 409, details: v.object({ until: v.date() }) });
export const Taken = defineException('taken', { status: 422, details: type({ field: 'string' }) });
export class Gone extends defineException('gone', { status: 410 }) {}
// The type of the options is not exported, and a declaration that holds it must emit all the same.
export const optionsOf = (...args: ConstructorParameters<typeof OutOfStock>) => args[1];

export const one = router.post('/one', { throws: [OutOfStock] }, () => {
  if (isSo) throw new OutOfStock({ left: 0 }, { headers: { 'Retry-After': '60' } });
  return { id: 1 };
});
export const many = router.post('/many', { returns: z.int(), throws: [OutOfStock, Closed, Taken, Gone] }, () => 1);
export const left = (error: unknown): number => (error instanceof OutOfStock ? error.details.left : 0);
export const gone = [new Gone(), new Gone({ message: 'since May' })];

// error: Property 'left' is missing
new OutOfStock({});
// error: 'string' is not assignable to type 'number'
new OutOfStock({ left: 'none' });
// error: 'untill' does not exist
new Closed({ untill: new Date() });
// error: 'number' is not assignable to type 'string'
new Taken({ field: 1 });
// error: Expected 1-2 arguments
new OutOfStock();
// error: 'left' does not exist
new Gone({ left: 0 });
// error: ErrorConstructor
router.get('/', { throws: [Error] }, () => 1);

export const Token = z.object({ text: z.string(), kind: z.enum(['word', 'stop']), at: z.date().optional() });

export const answers = router.post(
  '/answers',
  { body: z.object({ q: z.string() }), yields: Token, throws: [Gone] },
  async function* ({ valid }) {
    yield { text: valid.body.q, kind: 'word' };
  },
);
export const listed = router.get('/listed', { yields: type({ n: 'number' }), status: 201 }, async () =>
  isSo ? [{ n: 1 }] : Response.json({ reason: 'none' }, 404),
);
export const byController = router.get('/controller', { yields: v.string() }, [{}, 'watch']);
export const several = router.match(['GET', 'PUT'], '/several', { yields: Token }, async function* () {
  yield { text: '', kind: 'stop' };
});

// error: item.kind
router.get('/', { yields: Token }, async function* () {
  yield { text: 'a' };
});
// error: item.text of the declared type
router.get('/', { yields: v.object({ text: v.string() }) }, async function* ({ path }) {
  yield { text: path.length };
});
// error: item.n
router.match(['GET'], '/', { yields: type({ n: 'number' }) }, function* () {
  yield {};
});
// error: items to iterate over
router.get('/', { yields: Token }, async () => ({ text: 'a', kind: 'word' }));
// error: items in place of a response
router.get('/', { yields: Token }, () => Response.json([]));

const Book = z.object({ id: z.int(), author: z.object({ name: z.string() }) });

// error: body.author
router.get('/', { returns: Book }, () => Response.json({ id: 1 }));
// error: body.author.name
router.get('/', { returns: Book }, async () => Response.json({ id: 1, author: {} }, 201));
// error: body.0.id of the declared type
router.get('/', { returns: Book.array() }, async () =>
  isSo ? Response.json({}, 404) : Response.json([{ id: '1', author: { name: '' } }]),
);
// error: result.author
router.get('/', { returns: Book }, async () => ({ id: 1 }));
// error: Property 'author' is missing
router.get('/', { returns: Book }, () => ({ id: 1 }));

export function addAny<Row extends object, Found extends Row>(schema: z.ZodType<Row, Row>, find: () => Found): void {
  router.get('/one', { returns: schema }, async () => find());
  router.put('/one', { returns: schema }, () => Response.json(find()));
  router.get('/all', { yields: schema }, async function* () {
    yield find();
  });
}

export const front = router.get('/', () => 'front');
export const search = router.get(
  '/search/{page}',
  {
    query: z.object({ tag: z.string().nullable() }),
    params: z.object({ page: z.int().nullable() }),
    headers: z.object({ 'x-limit': z.int().nullable() }),
  },
  () => 1,
);
