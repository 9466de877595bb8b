import type { OptionSpecs } from '../patterns/pattern.js';

export const XCODE_OPTIONS = {
  project: { type: 'string', placeholder: 'App.xcodeproj', help: 'An Xcode project to add the files to' },
  target: { type: 'list', placeholder: 'NAME', help: 'A target that compiles them' },
  'test-target': { type: 'list', placeholder: 'NAME', help: 'A target that compiles test cases' },
} as const satisfies OptionSpecs;
