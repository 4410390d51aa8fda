import { type Kind, type ListKind, type ObjectKind, shapeAt, type ValueShape } from '../plan/value-shape.ts';
import { addMarks, bestOf, faultOf, misfit, type Reading, Readings, readingOf } from './reading.ts';
import { parseScalar } from './scalars.ts';

/** Reads parsed JSON. It has types of its own, so only dates and bigints are made, where the schema asks for them. */
export class JsonReader {
  readonly #readings = new Readings();

  read(value: unknown, shape: ValueShape): Reading {
    const read = (): Reading => bestOf(shape.kinds, (kind) => this.readAs(value, kind)) ?? misfit(value, shape);
    return typeof value === 'object' && value !== null ? this.#readings.once(value, shape, read) : read();
  }

  readAs(value: unknown, kind: Kind): Reading | undefined {
    switch (kind.type) {
      case 'any':
      case 'coerced':
        return readingOf(value);
      case 'array':
        return Array.isArray(value) ? this.#list(value, kind) : undefined;
      case 'object':
        return isPlainObject(value) ? this.#object(value, kind) : undefined;
      case 'date':
      case 'bigint': {
        const isSpelt = typeof value === 'string' || (kind.type === 'bigint' && Number.isSafeInteger(value));
        const revived = isSpelt ? parseScalar(kind.type, String(value)) : undefined;
        return revived === undefined ? undefined : readingOf(revived, 0, 1);
      }
      default:
        if (kind.type !== (value === null ? 'null' : typeof value)) return undefined;
        return readingOf(value, kind.allows(value) ? 0 : faultOf(kind));
    }
  }

  #list(items: readonly unknown[], kind: ListKind): Reading {
    const whole = readingOf(items, items.length < kind.minItems ? 1 : 0);
    const values = items.map((item, index) => this.#part(whole, item, shapeAt(kind, index)));
    if (whole.changes > 0) whole.value = values;
    return whole;
  }

  #object(object: object, kind: ObjectKind): Reading {
    const whole = readingOf(object);
    for (const key of kind.required) if (!Object.hasOwn(object, key)) whole.faults++;
    const entries = Object.entries(object).map(([key, item]) => [key, this.#part(whole, item, shapeAt(kind, key))]);
    if (whole.changes > 0) whole.value = Object.fromEntries(entries);
    return whole;
  }

  #part(whole: Reading, value: unknown, shape: ValueShape | undefined): unknown {
    if (shape === undefined) {
      whole.strays++;
      return value;
    }
    const part = this.read(value, shape);
    addMarks(whole, part);
    return part.value;
  }
}

/** `withParsedBody` can give any value, and an instance of a class must reach the schema as it is. */
function isPlainObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}
