/** A generator's run with `--save`. */
import { dirname, join } from 'node:path';
import { baselinesFolder } from '../../spec/baseline.js';
import { findSpec } from '../../spec/read.js';
import { planSave } from '../../spec/save.js';
import type { planSingle } from '../../workspace/single.js';
import type { Project } from '../../workspace/project.js';
import { projectOfSpec } from './apply.js';

/** The project whose spec gets the entry, how to plan that, and the folders where another run would be in the way. */
export function saving(found: Project, cwd: string): { project: Project; plan: typeof planSingle; watched: string[] } {
  const spec = findSpec(cwd, found.settings.isFound ? found.root : undefined) ?? join(found.root, 'objc.yaml');
  const project = projectOfSpec(found, spec);
  return {
    project,
    plan: (_, pattern, draft, run) => planSave(project, spec, pattern, draft, run),
    watched: [dirname(spec), baselinesFolder(project.root)],
  };
}
