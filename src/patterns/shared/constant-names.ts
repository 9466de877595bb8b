/** Constants and types share one namespace in C, so `XYZOrder` with the case `line` clashes with a class `XYZOrderLine`. */
import { refuse } from '../../base/errors.js';
import type { Unit } from './unit.js';

/** Uses up the name of a constant, and returns it. */
export function claimConstant(unit: Unit, name: string, source: string): string {
  if (unit.catalog.type(name)) refuse(source, `${name} is the name of a type. Rename the constant.`);
  unit.claimName('name', name, source);
  return name;
}
