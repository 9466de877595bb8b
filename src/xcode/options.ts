import type { OptionSpecs } from '../patterns/pattern.js';

export const XCODE_OPTIONS = {
  project: { type: 'string', placeholder: 'App.xcodeproj', help: 'An Xcode project to add the files to' },
  target: { type: 'string', placeholder: 'NAME', help: 'The target that compiles them' },
  'test-target': { type: 'string', placeholder: 'NAME', help: 'The target that compiles test cases' },
} as const satisfies OptionSpecs;
