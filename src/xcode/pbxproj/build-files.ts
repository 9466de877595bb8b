/** The build files of project.pbxproj, each of which puts one file in one phase. */
import type { Item, Membership, Target, Visibility } from '../model.js';
import { asDictionary, asString, asStrings, type Dictionary, dropIfEmpty, listAt, removeFrom } from '../values.js';
import type { Objects } from './objects.js';

const ATTRIBUTES = { public: 'Public', private: 'Private' } as const;

interface Use {
  buildFile: Dictionary;
  phase: Dictionary;
}

/** `Sources`, for a PBXSourcesBuildPhase with no name. */
const nameOf = ({ name, isa }: Dictionary): string => asString(name) ?? String(isa).replace(/^PBX|BuildPhase$/g, '');

function visibilityOf(buildFile: Dictionary): Visibility {
  const attributes = asStrings(asDictionary(buildFile.settings).ATTRIBUTES);
  if (attributes.includes(ATTRIBUTES.public)) return 'public';
  return attributes.includes(ATTRIBUTES.private) ? 'private' : 'project';
}

function setVisibility(buildFile: Dictionary, visibility: Visibility): void {
  if (visibilityOf(buildFile) === visibility) return;
  const settings = (buildFile.settings = asDictionary(buildFile.settings));
  const attributes = listAt(settings, 'ATTRIBUTES');
  for (const attribute of [...Object.values(ATTRIBUTES), 'Project']) removeFrom(attributes, attribute);
  if (visibility !== 'project') attributes.push(ATTRIBUTES[visibility]);
  dropIfEmpty(settings, 'ATTRIBUTES');
  dropIfEmpty(buildFile, 'settings');
}

export class BuildFiles {
  private readonly uses = new Map<Item, Use[]>();

  /** @param owners The target of each Sources and Headers phase. */
  constructor(
    private readonly objects: Objects,
    private readonly owners: ReadonlyMap<Dictionary, Target>,
  ) {
    for (const phase of objects.ofKind((isa) => isa.endsWith('BuildPhase'))) {
      for (const buildFile of objects.all(phase.files))
        this.usesOf(objects.get(buildFile.fileRef)).push({ buildFile, phase });
    }
  }

  memberships(file: Item): Membership[] {
    return this.usesOf(file).flatMap(({ buildFile, phase }) => {
      const target = this.owners.get(phase);
      if (!target) return [];
      const platforms = asStrings(buildFile.platformFilters ?? [buildFile.platformFilter]);
      return {
        target,
        visibility: phase.isa === 'PBXHeadersBuildPhase' ? visibilityOf(buildFile) : undefined,
        flags: asString(asDictionary(buildFile.settings).COMPILER_FLAGS),
        platforms: platforms.length > 0 ? platforms : undefined,
      };
    });
  }

  join(file: Item, name: string, phase: Dictionary, { visibility, flags, platforms }: Membership): void {
    let buildFile = this.usesOf(file).find(
      (use) => use.phase.isa === phase.isa && this.owners.get(use.phase) === this.owners.get(phase),
    )?.buildFile;
    if (!buildFile) {
      const fileRef = this.objects.idOf(file);
      const fields = { fileRef, platformFilters: platforms, settings: flags && { COMPILER_FLAGS: flags } };
      const seed = `${fileRef} ${this.objects.idOf(phase)}`;
      buildFile = this.objects.create('PBXBuildFile', seed, `${name} in ${nameOf(phase)}`, fields);
      listAt(phase, 'files').push(this.objects.idOf(buildFile));
      this.usesOf(file).push({ buildFile, phase });
    }
    if (visibility) setVisibility(buildFile, visibility);
  }

  rename(file: Item, name: string): void {
    for (const { buildFile, phase } of this.usesOf(file)) this.objects.label(buildFile, `${name} in ${nameOf(phase)}`);
  }

  remove(file: Item): void {
    for (const { buildFile, phase } of this.usesOf(file).splice(0)) {
      removeFrom(phase.files, this.objects.idOf(buildFile));
      this.objects.delete(buildFile);
    }
  }

  private usesOf(file: Item): Use[] {
    const uses = this.uses.get(file) ?? [];
    this.uses.set(file, uses);
    return uses;
  }
}
