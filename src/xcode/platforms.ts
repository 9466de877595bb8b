/** Which platforms a project builds for. */
import { readFileSync } from '../system/fs.js';
import { isProduct, type Target } from './model.js';
import { OpenProject, projectFileOf } from './open.js';

export interface Platform {
  /** As `xcrun --sdk` takes it. */
  sdk: string;
  deploymentTarget?: string;
}

const DEPLOYMENT_SETTINGS: Readonly<Record<string, string>> = {
  iphoneos: 'IPHONEOS_DEPLOYMENT_TARGET',
  macosx: 'MACOSX_DEPLOYMENT_TARGET',
  appletvos: 'TVOS_DEPLOYMENT_TARGET',
  watchos: 'WATCHOS_DEPLOYMENT_TARGET',
  xros: 'XROS_DEPLOYMENT_TARGET',
};

function platformsOfTarget(open: OpenProject, target: Target): Platform[] {
  const known = Object.keys(DEPLOYMENT_SETTINGS);
  const namedIn = (setting: string) =>
    known.filter((sdk) => open.setting(target, setting)?.toLowerCase().includes(sdk));
  const deploymentOf = (sdk: string) => open.setting(target, DEPLOYMENT_SETTINGS[sdk] ?? '');
  const named = [...namedIn('SDKROOT'), ...namedIn('SUPPORTED_PLATFORMS')];
  const sdks = named.length > 0 ? named : known.filter(deploymentOf);
  return sdks.map((sdk) => ({ sdk, deploymentTarget: deploymentOf(sdk) }));
}

const isLower = (version: string | undefined, other: string | undefined): boolean =>
  version !== undefined && (other === undefined || version.localeCompare(other, 'en', { numeric: true }) < 0);

/**
 * In the order of the targets, each with its lowest deployment target. None if the project cannot be read.
 * @param targetNames The targets to ask. With none, all that are not tests.
 */
export function platformsOf(projectPath: string, targetNames: readonly string[] = []): Platform[] {
  let open: OpenProject;
  try {
    const file = projectFileOf(projectPath);
    open = new OpenProject(file, readFileSync(file, 'utf8'));
  } catch {
    // Adding the files says what is wrong.
    return [];
  }
  const named = open.project.targets.filter(({ name }) => targetNames.includes(name));
  const targets = named.length > 0 ? named : open.project.targets.filter(isProduct);
  const platforms = new Map<string, Platform>();
  for (const platform of targets.flatMap((target) => platformsOfTarget(open, target))) {
    const known = platforms.get(platform.sdk);
    if (!known || isLower(platform.deploymentTarget, known.deploymentTarget)) platforms.set(platform.sdk, platform);
  }
  return [...platforms.values()];
}
