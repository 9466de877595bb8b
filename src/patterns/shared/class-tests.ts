/** What a test case needs in order to make an instance of a class and check its properties. */
import { messageOf } from '../../objc/method.js';
import { Scope } from '../../objc/names.js';
import { isNullable } from '../../objc/types.js';
import type { Initializers } from './initializers.js';
import { type Slot, typeNames } from './properties.js';
import { type Sample, Samples, sampleVariable } from './samples.js';
import type { Unit } from './unit.js';

const COMPARISONS: Record<string, (a: number, b: number) => boolean> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
};

/** Solves a rule that only bounds a number, or a string's length: `age >= 0 && age < 150`. */
function withinBounds({ validate = '', type }: Slot): string | undefined {
  const bounds = validate
    .split('&&')
    .map((term) => /^\s*\w+(\.length)?\s*([<>]=?|[=!]=)\s*(-?\d+(?:\.\d+)?)\s*$/.exec(term));
  const step = type.kind === 'scalar' && type.family === 'floating' ? 0.5 : 1;
  const fit = [1, ...bounds.flatMap((bound) => [0, step, -step].map((offset) => Number(bound?.[3]) + offset))].find(
    (n) => bounds.every((bound) => COMPARISONS[bound?.[2] ?? '']?.(n, Number(bound?.[3]))),
  );
  if (fit === undefined) return undefined;
  if (type.kind === 'scalar') return String(fit);
  return type.kind === 'object' && type.name === 'NSString' && fit >= 0 && fit < 100
    ? `@"${'a'.repeat(fit)}"`
    : undefined;
}

export function slotSample(unit: Unit, samples: Samples, slot: Slot, n = 1): Sample {
  if (slot.validate === undefined) return samples.of(slot.type, n);
  const code = slot.initial ?? withinBounds(slot);
  unit.test.useExpression(code);
  if (code === undefined && n === 1)
    unit.notes.push(`Check that the sample for '${slot.name}' in the test case satisfies ${slot.validate}.`);
  return code === undefined ? samples.of(slot.type, n) : { code, isValue: true };
}

/** Whether a test may touch it: deprecated and unavailable members would warn. */
const isTestable = (slot: Slot) => !slot.attributes.has('private') && slot.macros.length === 0;

const testScope = (unit: Unit, slots: readonly Slot[]) => new Scope(['subject', 'error', ...typeNames(unit, slots)]);

/** Samples for the public properties that can be set. */
export function settableSamples(unit: Unit, slots: readonly Slot[]) {
  const samples = new Samples(unit);
  const scope = testScope(unit, slots);
  return slots
    .filter((slot) => !slot.isReadonly && !slot.isClass && isTestable(slot))
    .map((slot) => ({
      name: slot.name,
      ...sampleVariable(slot.type, slotSample(unit, samples, slot, 2), slot.name, scope),
    }))
    .filter(({ paths, value }) => paths.length > 0 && value !== 'nil');
}

export function classTests(unit: Unit, slots: readonly Slot[], { designated, parameters, passed }: Initializers) {
  const samples = new Samples(unit);
  const scope = testScope(unit, slots);
  const inherited = passed.map(({ type }) => samples.of(type));
  if (passed.length > 0 && isNullable(designated.returns)) {
    unit.notes.push('The superclass can refuse its arguments. Check that it accepts the samples in the test case.');
  }
  const own = parameters.map((slot) => ({ slot, sample: slotSample(unit, samples, slot) }));
  const variables = own.map(({ slot, sample }) => ({
    name: slot.name,
    isChecked: isTestable(slot),
    ...sampleVariable(slot.type, sample, slot.name, scope),
  }));
  const message = (values: string[]) =>
    messageOf(designated, (_, index) => [...inherited.map(({ code }) => code), ...values][index] ?? 'NULL');
  const codes = own.map(({ sample }) => sample.code);
  const isCompared = ({ slot }: (typeof own)[0]) => !slot.attributes.has('transient');
  const isValue = [...inherited, ...own.filter(isCompared).map(({ sample }) => sample)].every((each) => each.isValue);
  return {
    /** Variables for the designated initializer's parameters, and the message that passes them. */
    arguments: variables,
    argumentsMessage: message(variables.map(({ variable }) => variable)),
    /** The same message with the samples written in. */
    message: message(codes),
    cast: isNullable(designated.returns) ? `(${unit.name} *)` : '',
    settable: settableSamples(unit, slots),
    isValue,
    /** Whether two instances made from the samples are equal. */
    isRepeatable:
      isValue &&
      slots.every(
        (slot) =>
          slot.isParameter || slot.isClass || slot.attributes.has('transient') || !/[[(]/.test(slot.initial ?? ''),
      ),
    /** Messages that differ from the sample in one property. */
    variations: own.slice(0, 50).flatMap(({ slot, sample }, index) => {
      const other = slotSample(unit, samples, slot, 2);
      if (!isCompared({ slot, sample }) || !other.isValue || other.code === sample.code) return [];
      return [{ name: slot.name, message: message(codes.with(index, other.code)) }];
    }),
  };
}
