import type { OptionSpecs } from '../../patterns/pattern.js';

export const SDK_OPTION = {
  sdk: {
    type: 'string',
    placeholder: 'PATH',
    help: "Apple's SDK to read: a folder, a name such as iphoneos, or none",
  },
} as const satisfies OptionSpecs;

export const REFRESH_OPTION = {
  'refresh-sdk': { type: 'boolean', help: 'Read the SDK anew, in place of the facts stored in .objc' },
} as const satisfies OptionSpecs;
