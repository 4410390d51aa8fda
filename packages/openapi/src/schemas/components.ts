import { freeName, pascalCase } from '../names.ts';
import type { JsonSchema } from '../openapi-types.ts';
import type { Side } from './convert.ts';
import { Definitions } from './definitions.ts';
import { mapSchema } from './subschemas.ts';

const POINTER = '#/components/schemas/';

/**
 * Allows further fields in an object. The schemas in `responses` are not enforced, so a response may well have more.
 */
function opened(schema: JsonSchema): JsonSchema {
  const { additionalProperties, ...rest } = schema;
  return additionalProperties === false ? rest : schema;
}

/** The schemas that a document shares. Equal definitions of one name become one component. */
export class Components {
  readonly schemas = new Map<string, JsonSchema>();
  readonly #namesByContent = new Map<string, string>();

  /** Moves a schema's definitions here, and gives what is left. `hint` names the recursive ones that have no name. */
  adopt(schema: JsonSchema, side: Side, hint: string): JsonSchema {
    const definitions = new Definitions(schema);
    const finished = (each: JsonSchema): JsonSchema => {
      const linked = definitions.relink(each, refer);
      return side === 'output' ? mapSchema(linked, opened) : linked;
    };
    const refer = (key: string): string => {
      const { name, schema: defined } = definitions.get(key);
      const fingerprint = definitions.fingerprintOf(key);
      // An object that has been opened must not share its component with the closed one of a request.
      const content = fingerprint.includes('"additionalProperties":false') ? side + fingerprint : fingerprint;
      let component = this.#namesByContent.get(content);
      if (component === undefined) {
        const wish =
          name?.replace(/[^\w.-]/g, '_') ?? pascalCase(typeof defined.title === 'string' ? defined.title : '');
        const base = wish || hint;
        component = freeName(side === 'input' && this.schemas.has(base) ? `${base}Input` : base, this.schemas);
        // Both are set before the definition is followed, since it may lead back here.
        this.#namesByContent.set(content, component);
        this.schemas.set(component, {});
        this.schemas.set(component, finished(defined));
      }
      return POINTER + component;
    };
    return finished(definitions.root);
  }

  /** Makes a component of a schema that may refer to other components, and gives the reference to it. */
  share(name: string, schema: JsonSchema): JsonSchema {
    const content = name + JSON.stringify(schema);
    const component = this.#namesByContent.get(content) ?? freeName(name, this.schemas);
    this.#namesByContent.set(content, component);
    this.schemas.set(component, schema);
    return { $ref: POINTER + component };
  }

  /** The schema itself, or what it stands for if it is a reference to a component. */
  resolve(schema: JsonSchema): JsonSchema {
    const seen = new Set<string>();
    while (schema.$ref?.startsWith(POINTER) && !seen.has(schema.$ref)) {
      const { $ref, ...beside } = schema;
      seen.add($ref);
      schema = { ...this.schemas.get($ref.slice(POINTER.length)), ...beside };
    }
    return schema;
  }
}
