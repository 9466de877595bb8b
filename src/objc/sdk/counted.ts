/** Core Foundation's objects, such as a `CGColorRef`, which ARC does not retain unless a typedef tells it to. */
import type { Catalog } from '../catalog.js';
import type { HandleType, ObjcType } from '../types.js';

export const isCounted = (type: ObjcType): type is HandleType => type.kind === 'handle' && !!type.counted;

/** The same type under a name that ARC manages. The file that uses it declares that name. */
export function strongHandle(type: HandleType): HandleType {
  if (type.strongOf) return type;
  const { name, header, availability } = type.alias ?? type;
  return { ...type, strongOf: name, alias: { name: `Strong${name}`, header, availability } };
}

/** Reads back a name that `strongHandle` made, as in the header of another generated type. */
export function strongHandleNamed(name: string, catalog: Catalog): HandleType | undefined {
  const info = /^Strong\w+Ref$/.test(name) ? catalog.type(name.slice('Strong'.length)) : undefined;
  return info?.kind === 'value' && isCounted(info.type) ? strongHandle(info.type) : undefined;
}
