import type { Completer } from '../checks/fix.js';
import type { Project } from './project.js';
export const completerFor =
  (project: Project): Completer =>
  () =>
  () =>
    void project;
