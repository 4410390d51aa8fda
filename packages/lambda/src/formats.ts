/**
 * An event of API Gateway (payload format 1.0 or 2.0), a function URL or an Application Load Balancer.
 *
 * `request.ip` comes from `identity.sourceIp` for a REST API or format 1.0, and from `http.sourceIp` for format 2.0 or
 * a function URL. For a load balancer it is the last entry of `X-Forwarded-For`. A repeated query field keeps all its
 * values, except behind a load balancer without multi-value headers, where only the last arrives.
 *
 * These details matter if you check a signature over the request:
 *
 * - Only format 2.0 has the query as the client sent it. In the others, `requestTarget` is rebuilt from the fields.
 * - An HTTP API is reported to decode the path. Do not rely on `%2F` or `%25` in a route parameter there.
 * - A header that is not ASCII arrives as from a socket, with one character for each byte of its UTF-8.
 */
export interface LambdaEvent {
  /** `2.0` or `1.0`. A REST API and a load balancer give none. */
  readonly version?: string;
  /** The method, except in format 2.0. */
  readonly httpMethod?: string;
  /** The path, except in format 2.0. */
  readonly path?: string;
  /** The path in format 2.0. */
  readonly rawPath?: string;
  /** The query in format 2.0. */
  readonly rawQueryString?: string;
  /** The cookies in format 2.0. */
  readonly cookies?: readonly string[] | null;
  /** One value for each header. */
  readonly headers?: Readonly<Record<string, string | undefined>> | null;
  /** Every value of each header. */
  readonly multiValueHeaders?: Readonly<Record<string, readonly string[] | undefined>> | null;
  /** One value for each query field. */
  readonly queryStringParameters?: Readonly<Record<string, string | undefined>> | null;
  /** Every value of each query field. */
  readonly multiValueQueryStringParameters?: Readonly<Record<string, readonly string[] | undefined>> | null;
  /** The variables of API Gateway's stage. */
  readonly stageVariables?: Readonly<Record<string, string | undefined>> | null;
  /** The body, as text or in base64. */
  readonly body?: string | null;
  /** Whether the body is in base64. */
  readonly isBase64Encoded?: boolean;
  /** What AWS knows about the request. */
  readonly requestContext: {
    /** API Gateway's or the function URL's id for the request. */
    readonly requestId?: string;
    /** API Gateway's stage. */
    readonly stage?: string;
    /** The host that the client asked for. */
    readonly domainName?: string;
    /** The path with its stage, in format 1.0. */
    readonly path?: string;
    /** What API Gateway's authorizer found. Its form depends on the authorizer. */
    readonly authorizer?: unknown;
    /** The request, in format 2.0. */
    readonly http?: {
      /** The method. */
      readonly method: string;
      /** The client's address. */
      readonly sourceIp?: string;
    };
    /** The client, in format 1.0. */
    readonly identity?: {
      /** The client's address. */
      readonly sourceIp?: string;
    };
    /** Only a load balancer gives this. */
    readonly elb?: {
      /** The target group that the function is in. */
      readonly targetGroupArn: string;
    };
  };
}

/** What Lambda tells a function about one invocation. */
export interface LambdaContext {
  /** The id of the invocation. */
  readonly awsRequestId: string;
  /** The function's name. */
  readonly functionName: string;
  /** The function's version. */
  readonly functionVersion: string;
  /** The ARN by which the function was invoked. */
  readonly invokedFunctionArn: string;
  /** The time until Lambda stops the function. */
  getRemainingTimeInMillis(): number;
}

/**
 * A response, in the format that matches the event. The body is text if it has a textual type and is UTF-8, and is
 * otherwise in base64.
 *
 * Cookies go into `cookies` in format 2.0, and otherwise into `multiValueHeaders`. A load balancer without multi-value
 * headers takes each name only once, in `headers`. Several cookies are then sent by spelling `set-cookie` in a
 * different mix of upper and lower case for each. AWS does not promise that this works.
 */
export interface LambdaResult {
  /** The status. */
  statusCode: number;
  /** The status and its reason phrase, for a load balancer. */
  statusDescription?: string;
  /** The headers, in format 2.0 and for a load balancer without multi-value headers. */
  headers?: Record<string, string>;
  /** The headers, in format 1.0 and for a load balancer with multi-value headers. */
  multiValueHeaders?: Record<string, string[]>;
  /** The `Set-Cookie` lines, in format 2.0. */
  cookies?: string[];
  /** The body, as text or in base64. */
  body: string;
  /** Whether the body is in base64. */
  isBase64Encoded: boolean;
}

/** API Gateway's two payload formats, the second of which function URLs share, and a load balancer's two header modes. */
export type Format = '1.0' | '2.0' | 'balancer' | 'multi-value balancer';

/** Throws for an event that is no HTTP request, such as a queue's, so that Lambda counts the invocation as failed. */
export function formatOf(event: LambdaEvent): Format {
  const context = event?.requestContext;
  if (typeof event?.rawPath === 'string' && typeof context?.http?.method === 'string') return '2.0';
  if (!context || typeof event.httpMethod !== 'string' || typeof event.path !== 'string') {
    throw new TypeError(
      'toLambdaHandler got an event that is no HTTP request; it takes those of an API Gateway proxy integration, ' +
        'a function URL or an Application Load Balancer',
    );
  }
  if (!context.elb) return '1.0';
  return event.multiValueHeaders ? 'multi-value balancer' : 'balancer';
}
