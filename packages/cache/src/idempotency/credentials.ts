import type { Request, Response } from '@shallot/http';
import { exchangeOf, matchOf } from '@shallot/http/internal';
import { digest } from '../storage.ts';

// A replay skips the guards behind `idempotent`, so a repeat has to bring the credentials that they let in.

/** Where a guard says that its credentials travel. Without `in`, that is the `Authorization` header. */
type CredentialPlace = readonly [where: string, name: string];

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

export function proofOf(request: Request, places: readonly CredentialPlace[]): string {
  // The query is part of the fingerprint already.
  const sent = places.map(([where, name]) =>
    where === 'cookie' ? request.cookieValues(name) : request.getHeader(name),
  );
  return digest(JSON.stringify(sent));
}

/** The credentials that only guards behind `self` have checked, or undefined if there are none. */
export function credentialsBehind(self: object, request: Request, response: Response): Credentials | undefined {
  const own = matchOf(request).route?.middleware ?? [];
  // What a guard in front checks may change between tries, as a token does when it is renewed.
  const checked = credentialPlacesOf(own.includes(self) ? own.slice(0, own.indexOf(self)) : own).map(String);
  const { route } = exchangeOf(request).matchBehind(request, response);
  const places = credentialPlacesOf([...own, ...(route?.middleware ?? [])]).filter(
    (place) => !checked.includes(String(place)),
  );
  return places.length === 0 ? undefined : { places, proof: proofOf(request, places) };
}
