import { type Form, type Upload, UserApiException } from '@shallot/http';
import type { Match } from '@shallot/http/internal';
import { ANY, innerShapesOf, type Kind, shapeAt, type ValueShape } from '../plan/value-shape.ts';
import { bracketKeysOf, type FieldValue } from './field-tree.ts';

/**
 * Adds a form's uploads to its text fields: a `File` where the schema takes one, and the value of a JSON part where it
 * takes something else. Any other upload is not the schema's business, and stays in `request.form()`.
 */
export async function addUploads(
  sent: Map<string, readonly FieldValue[]>,
  files: Form['uploads'],
  shape: ValueShape,
  limits: Match['limits'],
  parseJson: (text: string) => unknown,
): Promise<void> {
  let jsonSize = 0;
  const jsonOf = async (upload: Upload): Promise<FieldValue> => {
    jsonSize += upload.size;
    if (jsonSize > limits.body) {
      throw new UserApiException(`the JSON parts of the form are larger than the limit of ${limits.body} bytes`, 413);
    }
    const text = new TextDecoder().decode(await upload.bytes());
    const json = parseJson(text);
    return json === undefined ? text : { json };
  };

  for (const [name, uploads] of files) {
    const kinds = [...kindsAt(shape, bracketKeysOf(name, limits)), ...kindsAt(shape, [name])];
    const values = [...(sent.get(name) ?? [])];
    for (const upload of uploads) {
      if (await isJsonPart(upload, kinds)) values.push(await jsonOf(upload));
      else if (kinds.some(({ type }) => type === 'file')) values.push(await upload.toFile());
    }
    if (values.length > 0) sent.set(name, values);
  }
}

/** What the schema takes under some keys, and as the items of a list there. */
function kindsAt(root: ValueShape, keys: readonly string[]): Kind[] {
  let kinds = root.kinds;
  for (const key of keys) {
    const shapes = new Set(kinds.flatMap((kind) => (kind.type === 'any' ? ANY : (shapeAt(kind, key) ?? []))));
    kinds = [...shapes].flatMap((shape) => shape.kinds);
  }
  const items = kinds.flatMap((kind) => (kind.type === 'array' ? innerShapesOf(kind) : []));
  return [...kinds, ...items.flatMap((shape) => shape.kinds)];
}

/** `FormData` can give a part a type only by making it a file, which it names `blob`. */
async function isJsonPart(upload: Upload, kinds: readonly Kind[]): Promise<boolean> {
  if (!/[/+]json$/.test(upload.type)) return false;
  const takes = (wanted: Kind['type']): boolean => kinds.some((kind) => kind.type === wanted);
  const isNameless = upload.name === 'blob' || upload.name === '';
  if (!takes('file')) return takes('object') || (isNameless && kinds.length > 0);
  // In the place of a file, only a `null` that the schema allows is not one.
  return isNameless && takes('null') && upload.size === 4 && new TextDecoder().decode(await upload.bytes()) === 'null';
}
