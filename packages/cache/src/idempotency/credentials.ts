import type { Request, Response } from '@shallot/http';
import { exchangeOf, matchOf } from '@shallot/http/internal';
import { digest } from '../storage.ts';

// A replay skips the guards behind `idempotent`, so a repeat has to bring the credentials that they let in. For
// `ipFilter`, the client's address counts as one.

/** Where a guard says that its credentials travel. Without `in`, that is the `Authorization` header. */
type CredentialPlace = readonly [where: string, name: string];

const ADDRESS: CredentialPlace = ['address', ''];

interface Described {
  readonly scheme?: { readonly in?: string; readonly name?: string };
}

/** Stands for the credentials of a request, and gives none of them away. */
export interface Credentials {
  readonly places: readonly CredentialPlace[];
  readonly proof: string;
}

function credentialPlacesOf(middleware: readonly unknown[]): CredentialPlace[] {
  return (middleware as { openApiGuard?: Described | Described[] }[])
    .flatMap(({ openApiGuard = [] }) => openApiGuard)
    .map(({ scheme }) => [scheme?.in ?? 'header', scheme?.name ?? 'authorization']);
}

function checksAddress(middleware: unknown): boolean {
  return (middleware as { checksAddress?: boolean }).checksAddress === true;
}

export function proofOf(request: Request, places: readonly CredentialPlace[]): string {
  // The query is part of the fingerprint already.
  const sent = places.map(([where, name]) => {
    if (where === 'address') return request.ip;
    return where === 'cookie' ? request.cookieValues(name) : request.getHeader(name);
  });
  return digest(JSON.stringify(sent));
}

/** The credentials that only guards behind `self` have checked, or undefined if there are none. */
export function credentialsBehind(self: object, request: Request, response: Response): Credentials | undefined {
  const own = matchOf(request).route?.middleware ?? [];
  const inFront = own.includes(self) ? own.slice(0, own.indexOf(self)) : own;
  const { route } = exchangeOf(request).matchBehind(request, response);
  const all = [...own, ...(route?.middleware ?? [])];
  // What a guard in front checks may change between tries, as a token does when it is renewed.
  const checked = credentialPlacesOf(inFront).map(String);
  const places = credentialPlacesOf(all).filter((place) => !checked.includes(String(place)));
  // A filter in front does not vouch for one behind, whose list may be stricter.
  if (all.some((each) => checksAddress(each) && !inFront.includes(each))) places.push(ADDRESS);
  return places.length === 0 ? undefined : { places, proof: proofOf(request, places) };
}
