import type { Request, Response } from '@shallot/http';
import type { Change } from './change.ts';
import type { Cookie } from './cookie.ts';
import type { Saved } from './record.ts';

/** What a request's cookies stand for. */
export interface IncomingSession {
  readonly cookie: Cookie;
  /** The id in each genuine session cookie, whether or not that session is still there. */
  readonly ids: readonly string[];
  readonly saved?: Saved;
  /** When `saved` ends unless it is extended, in Unix seconds. */
  readonly end?: number;
  /** The cookie's id, if another request has just renewed that session. */
  readonly renewedId?: string;
  /** The names of the further cookies that came with the session, and that must end with it. */
  readonly companions?: readonly string[];
}

/** Keeps sessions between requests, in the cookie or in a store. */
export interface Keeper {
  load(request: Request, cookie: Cookie): Promise<IncomingSession>;
  /** Saves a change, and gives the response with the cookies that result. */
  save(change: Change, arrival: IncomingSession, response: Response): Promise<Response>;
  /** Starts a session's life again without writing its data, which another request may have changed. */
  extend(saved: Saved, arrival: IncomingSession, response: Response): Promise<Response>;
}
