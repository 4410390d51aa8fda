import { Response } from '@shallot/http';
import { Pipeline } from '@shallot/middleware';

/** A pipeline of the middleware, in front of a function that answers. */
export function behind(middleware, handle = () => Response.text('ok')) {
  return new Pipeline({ handle }).through([middleware].flat());
}
