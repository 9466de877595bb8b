/** Adds files to an Xcode project by inserting lines into the text of its project.pbxproj. */
import path from 'node:path';
import { InputError } from '../base/errors.js';
import { Additions, type Reference } from './additions.js';
import { Groups } from './groups.js';
import { insertLines } from './insert.js';
import { Project } from './project.js';
import { listNames, readTargets, Targets, type Target } from './targets.js';

export interface AddRequest {
  /** The absolute path of the folder that holds the `.xcodeproj`. */
  projectFolder: string;
  /** Paths are absolute. */
  files: { path: string; test: boolean }[];
  target?: string;
  testTarget?: string;
}

const isCompiled = (file: string): boolean => /\.(m|mm|c|swift)$/.test(file);

/** The names of the native targets that are not tests. */
export function targetNames(text: string): string[] {
  return readTargets(new Project(text)).flatMap((target) => (target.kind === 'product' ? target.name : []));
}

/**
 * Puts each file in the group for its folder and each source file in a target. Files that the project has already,
 * or finds through a synchronized folder, are left alone. `notes` say what remains to be done in Xcode.
 */
export function addToProject(text: string, request: AddRequest): { text: string; notes: string[] } {
  const project = new Project(text);
  const additions = new Additions(project);
  const groups = new Groups(project, additions, request.projectFolder);
  const targets = new Targets(project, request.projectFolder);
  const target = request.target === undefined ? undefined : targets.named(request.target, 'target');
  const testTarget = request.testTarget === undefined ? undefined : targets.named(request.testTarget, 'test target');

  const files = request.files.map((file) => ({ ...file, path: path.resolve(request.projectFolder, file.path) }));
  const subject = files.find((file) => !file.test && isCompiled(file.path)) ?? files[0];
  const tested = target ?? (subject && targets.productFor(groups.closest(subject.path)));
  const uncompiled: string[] = [];

  for (const file of files) {
    if (groups.has(file.path)) continue;
    const reference = groups.add(file.path);
    if (!isCompiled(file.path)) continue;
    const group = groups.closest(file.path);
    const chosen = file.test
      ? (testTarget ?? targets.unitTestFor(group, tested))
      : (target ?? targets.productFor(group));
    if (chosen) compile(project, additions, reference, chosen);
    else if (file.test) uncompiled.push(reference.comment);
    else throw noTarget(reference.comment, targets.products);
  }

  if (additions.objects.size === 0) return { text, notes: [] };
  const result = insertLines(project, additions);
  additions.verify(result);
  return { text: result, notes: uncompiled.length > 0 ? [noTestTarget(uncompiled, targets.unitTests)] : [] };
}

function compile(project: Project, additions: Additions, fileRef: Reference, { name, phase }: Target): void {
  if (!phase) {
    throw new InputError(`The target "${name}" has no Compile Sources phase. Add one in Xcode or name another target.`);
  }
  const comment = `${fileRef.comment} in ${project.string(phase, 'name') ?? 'Sources'}`;
  additions.append(phase, 'files', additions.create('PBXBuildFile', `${fileRef.id} ${phase}`, comment, { fileRef }));
}

function noTarget(file: string, choices: Target[]): InputError {
  return new InputError(
    choices.length > 0
      ? `Cannot tell which Xcode target should compile ${file}. Name one of ${listNames(choices)} with --target.`
      : `The Xcode project has no app or library target to compile ${file}. Add one in Xcode or name the target.`,
  );
}

function noTestTarget(files: string[], choices: Target[]): string {
  const names = files.length > 3 ? `${files.slice(0, 3).join(', ')} and ${files.length - 3} more` : files.join(', ');
  return choices.length > 0
    ? `No target compiles ${names}, since several unit-test targets could. Choose one of ${listNames(choices)} in Xcode.`
    : `No target compiles ${names}, since the project has no unit-test target. Add one in Xcode.`;
}
