/** A file that has been read, and what kind of input it is. */
import { isArray, isNumber, isObject, isString, type Json, type JsonObject } from './json.js';

export interface Source {
  /** As messages show it. */
  file: string;
  /** Its `file:` URL, against which its references are resolved. */
  url: string;
  value: Json;
}

/** Reads the file at a `file:` URL. Undefined if there is none. */
export type Loader = (url: string) => Source | undefined;

export type SourceKind = 'sample' | 'schema';

export function isOpenApi(value: Json): boolean {
  if (!isObject(value)) return false;
  const version = value.get('openapi') ?? value.get('swagger');
  const hasParts = ['info', 'paths', 'components', 'definitions', 'webhooks'].some((key) => isObject(value.get(key)));
  return hasParts && /^[23](?:\.|$)/.test(isNumber(version) ? version.text : (isString(version) && version) || '');
}

const TYPE = /^(?:object|array|string|number|integer|boolean|null)$/;

const TOP_KEYWORD =
  /^(?:\$.*|x-.*|id|title|description|version|required|default|examples?|definitions|discriminator|\w*[pP]roperties|(?:all|any|one)Of)$/;

function saysSchema(value: Json | undefined): boolean {
  if (!isObject(value)) return false;
  const types = [value.get('type')].flat();
  const hasType = types.length > 0 && types.every((type) => isString(type) && TYPE.test(type));
  return (
    hasType ||
    value.has('const') ||
    isString(value.get('$ref')) ||
    ['allOf', 'oneOf', 'anyOf', 'enum'].some((key) => isArray(value.get(key)))
  );
}

const mayBeSchema = (value: Json) => isObject(value) || typeof value === 'boolean';

function membersOf(value: Json | undefined): Json[] | undefined {
  if (isObject(value)) return [...value.values()];
  return isArray(value) ? value : undefined;
}

/** For a schema that does not say that it is one: whether its keywords hold schemas in their turn. */
function looksLikeSchema(value: JsonObject): boolean {
  const holdsSchemas = (members: Json | undefined) => {
    const list = membersOf(members) ?? [];
    return list.some(saysSchema) && list.every(mayBeSchema);
  };
  // Data may have such members too, but then it has others besides.
  const hasOnlyKeywords = [...value.keys()].every((key) => key === 'type' || TOP_KEYWORD.test(key));
  const isPlausible = value.has('type') ? saysSchema(value) : hasOnlyKeywords;
  if (!isPlausible) return false;
  return (
    (value.get('type') === 'object' && hasOnlyKeywords && membersOf(value.get('properties'))?.every(mayBeSchema)) ||
    (value.size === 1 && isString(value.get('$ref'))) ||
    ['properties', 'definitions', '$defs', 'allOf', 'oneOf', 'anyOf'].some((key) => holdsSchemas(value.get(key))) ||
    (value.get('type') === 'array' && saysSchema(value.get('items'))) ||
    (value.get('type') === 'object' && saysSchema(value.get('additionalProperties'))) ||
    (value.get('type') === 'string' && isArray(value.get('enum')))
  );
}

export function kindOf({ value }: Source): SourceKind {
  if (!isObject(value)) return 'sample';
  // Any other `$schema` is that of a document which follows a schema.
  const dialect = value.get('$schema');
  if (isString(dialect) && /^https?:\/\/json-schema\.org\//.test(dialect)) return 'schema';
  return isOpenApi(value) || looksLikeSchema(value) ? 'schema' : 'sample';
}

/** `api/user.schema.json` gives `user`. */
export const stemOf = (path: string): string =>
  path.replace(/^.*[/\\]/, '').replace(/(?:[._-]schema)?(?:\.(?:json|ya?ml))?$/i, '');
