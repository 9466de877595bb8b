import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** Imports follow the data: hosts -> project -> render -> patterns -> objc. */
const forbid = (folder, group) => ({
  files: [`src/${folder}/**`],
  rules: { 'no-restricted-imports': ['error', { patterns: [{ group }] }] },
});
const impure = ['node:*', 'yeoman-*', 'inquirer', '**/render/*', '**/project/*', '**/hosts/*'];

export default defineConfig(
  { ignores: ['dist/'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['test/**/*.ts'], extends: [tseslint.configs.recommended] },
  {
    files: ['src/**/*.ts', 'generators/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  forbid('objc', [...impure, '**/patterns/*']),
  forbid('patterns', impure),
  forbid('render', ['**/project/*', '**/hosts/*']),
  forbid('project', ['**/hosts/*']),
);
