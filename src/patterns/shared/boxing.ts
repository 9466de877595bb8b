import type { ObjcType } from '../../objc/types.js';

export interface Boxing {
  box(value: string): string;
  unbox(number: string): string;
}

const box = (value: string) => `@(${value})`;

/** How a number or enum goes into an `NSNumber` and comes out again; undefined for other types. */
export function boxing(type: ObjcType): Boxing | undefined {
  if (type.kind === 'scalar') return { box, unbox: (number) => `[${number} ${type.unbox}]` };
  if (type.kind === 'enum') return { box, unbox: (number) => `(${type.name})[${number} longLongValue]` };
  return undefined;
}
