/** What `isEqual:`, `hash` and `description` are made of. */
import { refuse } from '../../base/errors.js';
import { leavesOf, type ObjcType, type StructType } from '../../objc/types.js';
import { type Field, valueOf } from './field.js';

/** `id<P>` has no `isEqual:` or `hash` unless P extends NSObject. */
const asObject = (value: string, type: ObjcType) =>
  type.kind === 'object' && type.name === 'id' ? `((NSObject *)${value})` : value;

/** @param path That of one field, where the value is a struct. */
function comparisonOf(field: Field, type: ObjcType, path = '') {
  const family = type.kind === 'scalar' ? type.family : undefined;
  return {
    mine: asObject(valueOf(field), type) + path,
    theirs: asObject(valueOf(field, 'other'), type) + path,
    isObject: type.kind === 'object',
    isFloating: family === 'floating',
    isBool: family === 'bool',
    isSelector: type.kind === 'handle' && type.name === 'SEL',
  };
}

export function comparisonsOf(fields: readonly Field[]) {
  const comparisons = [];
  for (const field of fields) {
    const { type, source } = field;
    if (type.kind !== 'struct') {
      comparisons.push(comparisonOf(field, type));
      continue;
    }
    const leaves =
      leavesOf(type) ?? refuse(source, `the fields of ${type.name} are not known, so it cannot be compared.`);
    for (const leaf of leaves) comparisons.push(comparisonOf(field, leaf.type, leaf.path));
  }
  return comparisons;
}

/** A struct in the form of `NSStringFromCGRect`: `{{x, y}, {width, height}}`. */
export function structFormat(type: StructType, format: (type: ObjcType) => string): string {
  const parts = (type.fields ?? []).map((field) =>
    field.type.kind === 'struct' ? structFormat(field.type, format) : format(field.type),
  );
  return `{${parts.join(', ')}}`;
}

/** The format specifier for a value, and its argument. */
function formatted(type: ObjcType, value: string): [string, ...string[]] {
  switch (type.kind) {
    case 'void':
      return [''];
    case 'scalar':
      if (type.family === 'bool') return ['%@', `${value} ? @"YES" : @"NO"`];
      if (type.family === 'floating') return ['%g', value];
      if (type.name === 'NSInteger') return ['%ld', `(long)${value}`];
      if (type.name === 'NSUInteger') return ['%lu', `(unsigned long)${value}`];
      return ['%@', `@(${value})`];
    case 'enum':
      return ['%@', type.hasStrings ? `NSStringFrom${type.name}(${value})` : `@(${value})`];
    case 'struct': {
      const values = (leavesOf(type) ?? []).flatMap((leaf) => formatted(leaf.type, value + leaf.path).slice(1));
      return [structFormat(type, (leaf) => formatted(leaf, '')[0]), ...values];
    }
    case 'object':
    case 'block':
      return ['%@', value];
    case 'handle':
      if (type.name === 'SEL') return ['%@', `${value} ? NSStringFromSelector(${value}) : nil`];
      return type.name === 'Class' ? ['%@', value] : ['%p', `(const void *)${value}`];
    case 'pointer':
      return ['%p', `(const void *)${value}`];
  }
}

export function descriptionOf(fields: readonly Field[]) {
  return fields.map((field) => {
    const parts = field.attributes.has('redact') ? ['%@', '@"<redacted>"'] : formatted(field.type, valueOf(field));
    return { name: field.name, format: parts[0], arguments: parts.slice(1).join(', ') };
  });
}
