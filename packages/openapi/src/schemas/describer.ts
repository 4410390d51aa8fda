import type { Schema } from '@shallot/router';
import type { JsonSchema } from '../openapi-types.ts';
import { Components } from './components.ts';
import { convert, type Side } from './convert.ts';

/** Where a schema is used. */
export interface Usage {
  /** For a warning, such as `the body of route "POST /books"`. */
  readonly subject: string;
  /** A name for a component that has none. */
  readonly hint: string;
}

/** Turns the schemas of one document into JSON Schema, each once. */
export class Describer {
  readonly components = new Components();
  readonly warn: (message: string) => void;
  readonly #known = { input: new Map<Schema, JsonSchema>(), output: new Map<Schema, JsonSchema>() };

  constructor(warn: (message: string) => void) {
    this.warn = warn;
  }

  describe(schema: Schema, side: Side, { subject, hint }: Usage): JsonSchema {
    let described = this.#known[side].get(schema);
    if (described !== undefined) return described;
    try {
      described = this.components.adopt(convert(schema, side), side, hint);
    } catch (error) {
      this.warn(`the schema of ${subject} is not described: ${error instanceof Error ? error.message : error}`);
      described = {};
    }
    this.#known[side].set(schema, described);
    return described;
  }
}
