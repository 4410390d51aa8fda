import { type Form, type Request, UserApiException } from '@shallot/http';
import { decodeBody, exchangeOf, mediaTypeOf, parseForm, parseJson } from '@shallot/http/internal';
import { ResponseObject } from './response-object.ts';

/** What a router tells its processors. */
export interface ProcessorSettings {
  readonly defaults: ResponseObject;
  /** How many leading segments of a path are the router's prefix. */
  readonly prefixLength: number;
}

/** One request as a processor sees it, with the body already read. */
export class ProcessorCall {
  readonly request: Request;
  readonly response: ResponseObject;
  readonly #body: Buffer | Form;
  readonly #prefixLength: number;
  #form: Form | undefined;

  constructor(request: Request, body: Buffer | Form, settings: ProcessorSettings) {
    this.request = request;
    this.response = new ResponseObject(settings.defaults);
    this.#body = body;
    this.#prefixLength = settings.prefixLength;
  }

  get prefix(): string {
    return this.request.path.split('/', this.#prefixLength + 1).join('/');
  }

  get path(): string {
    return this.request.path.slice(this.prefix.length) || '/';
  }

  form(): Form | undefined {
    if (!Buffer.isBuffer(this.#body)) return this.#body;
    const type = this.request.getHeaderLine('content-type');
    if (mediaTypeOf(type) !== 'application/x-www-form-urlencoded') return undefined;
    this.#form ??= parseForm(this.#body, type, exchangeOf(this.request).limits.fields);
    return this.#form;
  }

  json(): unknown {
    if (!Buffer.isBuffer(this.#body)) throw new UserApiException('the body is a multipart form, but JSON was expected');
    const type = this.request.getHeaderLine('content-type');
    if (this.#body.length === 0 && !/json/i.test(type)) return undefined;
    return parseJson(decodeBody(this.#body, type), exchangeOf(this.request).limits.depth);
  }
}
