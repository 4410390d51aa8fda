import { type Request, UserApiException } from '@shallot/http';

/** Why credentials are refused. The reason is fixed text, never the client's. */
export class Refusal {
  readonly reason: string;

  constructor(reason: string) {
    this.reason = reason;
  }
}

/** Where a guard's credentials travel, and how it asks for them. */
export interface Scheme {
  readonly header: string;
  /** Its default name in an OpenAPI document. */
  readonly name: string;
  /** Its Security Scheme Object in an OpenAPI document. */
  readonly described: Readonly<Record<string, string | undefined>>;
  /** Whether the credentials hold a password, which unlike a token can be guessed. */
  readonly hasPassword?: boolean;
  readonly forbiddenHeaders?: Readonly<Record<string, string>>;
  /** The credentials as sent, or undefined if the request has none of this scheme. */
  read(request: Request): string | undefined;
  /** The 401 for a request without credentials. */
  missing(): UserApiException;
  /** The 401 for bad credentials. */
  invalid(refusal?: Refusal): UserApiException;
}

/** RFC 7617. */
export function basicScheme(realm?: string): Scheme {
  const challenge = `${challengeOf('Basic', realm)}, charset="UTF-8"`;
  return {
    header: 'Authorization',
    name: 'basic',
    described: { type: 'http', scheme: 'basic' },
    hasPassword: true,
    read: credentialReaderOf('Authorization', 'Basic'),
    missing: () => unauthorized('send a name and password', challenge),
    invalid: () => unauthorized('the name or password is wrong', challenge),
  };
}

interface TokenPlace {
  readonly header?: string;
  readonly scheme?: string;
  readonly realm?: string;
}

/** RFC 6750, whose challenges also serve a token under another scheme or in a header of its own. */
export function tokenScheme({ header = 'Authorization', scheme, realm }: TokenPlace, bearerFormat?: string): Scheme {
  const isStandardHeader = header.toLowerCase() === 'authorization';
  const word = scheme ?? (isStandardHeader ? 'Bearer' : undefined);
  const isBearer = isStandardHeader && word?.toLowerCase() === 'bearer';
  const form = word === undefined ? '<token>' : `${word} <token>`;
  // Every 401 needs a challenge (RFC 9110 section 15.5.2), even where the header has no scheme.
  const challenge = challengeOf(word ?? 'ApiKey', realm);
  return {
    header,
    name: isBearer ? 'bearer' : 'apiKey',
    // Tools know only Basic and Bearer among HTTP's schemes, so any other is described as a whole header.
    described: isBearer
      ? { type: 'http', scheme: 'bearer', bearerFormat }
      : { type: 'apiKey', in: 'header', name: header, description: word && `Give it as \`${form}\`.` },
    forbiddenHeaders: { 'WWW-Authenticate': `${challenge}, error="insufficient_scope"` },
    read: credentialReaderOf(header, word),
    missing: () => unauthorized(`send a token in the header "${header}: ${form}"`, challenge),
    invalid: ({ reason } = new Refusal('the token is not valid')) =>
      unauthorized(reason, `${challenge}, error="invalid_token", error_description="${reason}"`),
  };
}

function credentialReaderOf(header: string, scheme: string | undefined): Scheme['read'] {
  if (scheme === undefined) return (request) => request.getHeaderLine(header) || undefined;
  const wanted = scheme.toLowerCase();
  return (request) => {
    const line = request.getHeaderLine(header);
    const [word = ''] = line.split(/[ \t]/, 1);
    return word.toLowerCase() === wanted ? line.slice(word.length).trim() : undefined;
  };
}

function challengeOf(scheme: string, realm = 'api'): string {
  return `${scheme} realm="${realm.replace(/["\\]/g, '\\$&')}"`;
}

function unauthorized(message: string, challenge: string): UserApiException {
  return new UserApiException(message, 401, { headers: { 'WWW-Authenticate': challenge } });
}
