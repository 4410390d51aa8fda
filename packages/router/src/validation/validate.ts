import { type Request, type Response, ValidationException, type ValidationIssue } from '@shallot/http';
import { bodyOf, isThenable, withMatch } from '@shallot/http/internal';
import type { Handler, MiddlewareFunction } from '@shallot/middleware';
import { type ValidationResult, type Validator, validatorOf } from '@shallot/middleware/internal';
import { requestConversionsOf } from './codecs/codecs.ts';
import { noteRequestConversions } from './codecs/direction.ts';
import { readBody, readEmptyForm, readHeaders, readParams, readQuery } from './decoding/parts.ts';
import { type Reading, spelt } from './decoding/reading.ts';
import { type Plan, planOf } from './plan/plan.ts';
import { PARTS, type Part, type RouteSchema, type Schema } from './schema.ts';

type Answer = Response | Promise<Response>;

interface Check {
  readonly part: Part;
  readonly schema: Schema;
  /** These two are set by the first request. */
  plan?: Plan;
  validate?: Validator;
}

// One bad array can raise an issue for each of a million items.
const MAX_ISSUES = 100;

const READERS = { params: readParams, query: readQuery, headers: readHeaders };

/** The middleware that validates a request and fills `request.valid`, if the route declares anything to validate. */
export function validation(schemas: RouteSchema): MiddlewareFunction | undefined {
  const checks = PARTS.flatMap((part): Check[] => {
    const schema = schemas[part];
    return schema === undefined ? [] : [{ part, schema }];
  });
  if (checks.length === 0) return undefined;
  noteRequestConversions(requestConversionsOf(schemas));
  return (request, next) => new Validation(checks, request, next).from(0);
}

/** Takes one request through its checks. It makes a promise only to wait for the body or for an async schema. */
class Validation {
  readonly #checks: readonly Check[];
  readonly #request: Request;
  readonly #next: Handler;
  readonly #valid: Partial<Record<Part, unknown>> = {};
  #details: ValidationIssue[] | undefined;

  constructor(checks: readonly Check[], request: Request, next: Handler) {
    this.#checks = checks;
    this.#request = request;
    this.#next = next;
  }

  from(index: number): Answer {
    const request = this.#request;
    const check = this.#checks[index];
    if (check === undefined) return this.#finish();
    check.plan ??= planOf(check.schema);
    const { part, plan } = check;
    if (part !== 'body') return this.#judge(index, READERS[part](request, plan));
    return bodyOf(request).withData((data) => {
      const reading = readBody(request, plan, data);
      return 'then' in reading ? reading.then((read) => this.#judge(index, read)) : this.#judge(index, reading);
    }) as Answer;
  }

  #judge(index: number, reading: Reading): Answer {
    const check = this.#checks[index] as Check;
    check.validate ??= validatorOf(check.schema);
    const outcome = check.validate(reading.value);
    if (!isThenable(outcome)) return this.#record(index, reading, outcome as ValidationResult);
    return Promise.resolve(outcome).then((settled) => this.#record(index, reading, settled as ValidationResult));
  }

  #record(index: number, reading: Reading, { value, issues }: ValidationResult): Answer {
    const { part, plan } = this.#checks[index] as Check;
    this.#valid[part] = value;
    if (issues) {
      const emptyForm = reading.value === undefined ? readEmptyForm(this.#request, plan as Plan) : undefined;
      if (emptyForm) return this.#judge(index, emptyForm);
      this.#details ??= [];
      for (const { path = [], message } of issues) {
        if (this.#details.length >= MAX_ISSUES) break;
        const keys = Array.from(path, (step) => (typeof step === 'object' ? step.key : step));
        const plain = keys.map((key) => (typeof key === 'number' ? key : String(key)));
        this.#details.push({ in: part, path: spelt(reading, plain), message });
      }
    }
    return this.from(index + 1);
  }

  #finish(): Answer {
    if (this.#details) throw new ValidationException(this.#details);
    return this.#next.handle(withMatch(this.#request, { valid: Object.freeze(this.#valid) }));
  }
}
