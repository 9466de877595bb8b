/** Names that nothing declares: what they are taken to be, and when a guess is refused. */
import { InputError, nearest } from '../../base/errors.js';
import { capitalize } from '../names.js';
import { type Catalog, sdkOf } from '../catalog.js';
import type { Named } from '../types.js';
import { protocolKey } from './facts.js';
import { assumedHeader, EITHER_KIT, looksLikeSdk } from './frameworks.js';

/** Whose header a name stands in. */
export type Origin = 'sdk' | 'project';

type Kind = 'class' | 'protocol' | 'enum' | 'struct' | 'object type';

/** Stands for whichever of the request's `--import` headers declares the name. It is never written. */
export const IMPORTED = '"--import"';

const hasApplePrefix = (name: string) => /^(?:NS|UI)[A-Z]/.test(name);

/** Where a name that no header was found for is taken to be declared. */
export function guessedHeader(name: string, { imports = [] }: Catalog): string | undefined {
  // A pod may well have the prefix of one of Apple's smaller frameworks.
  const isApples = hasApplePrefix(name) || (looksLikeSdk(name) && !imports.some((text) => text.includes('<')));
  return imports.length > 0 && !isApples ? IMPORTED : assumedHeader(name);
}

/** In Apple's SDKs, no floating-point type has a name that ends like this. */
export const looksLikeEnum = (name: string): boolean =>
  /(?:(?<!Sample)Type|Kind|Style|Mode|State|Status|Options?|Mask|Flags|Policy|(?<!Location)Direction|Alignment|Orientation|Behavior|Result|Reason|Code)$/.test(
    name,
  );

/** Refuses a name that the user's SDK ought to have and has not. */
function checkAgainstSdk(name: string, kind: Kind, catalog: Catalog): void {
  const sdk = sdkOf(catalog);
  if (!sdk.title) return;
  if (sdk.isBarred(kind === 'protocol' ? protocolKey(name) : name))
    throw new InputError(`${capitalize(sdk.title)} marks ${name} as unavailable. Use another type.`);
  if (catalog.imports?.length || !looksLikeSdk(name)) return;
  const { classes, protocols, values } = sdk.names();
  const isNear = (known: string) => Math.abs(known.length - name.length) <= 2 && known[0] === name[0];
  const advice = nearest(name, (kind === 'protocol' ? protocols : [...classes, ...values]).filter(isNear));
  const others = 'If it is yours, give its header with --import. If it is for another platform, give that --sdk.';
  const what = kind === 'protocol' ? `The protocol ${name}` : name;
  throw new InputError(`${what} is in neither the project nor ${sdk.title}. ${[advice, others].join(' ').trim()}`);
}

function placeOf(header: string | undefined): string {
  if (header === undefined) return 'Foundation';
  if (header === EITHER_KIT) return 'UIKit or AppKit';
  return header === IMPORTED ? 'the headers of --import' : header;
}

export function undeclared(name: string, kind: Kind, catalog: Catalog, origin?: Origin): Named {
  // Apple's own header has declared it, forward at least.
  if (origin === 'sdk') return { name };
  if (!origin) checkAgainstSdk(name, kind, catalog);
  const header = guessedHeader(name, catalog);
  const guess = `${/^[eo]/.test(kind) ? 'an' : 'a'} ${kind} from ${placeOf(header)}`;
  const isApples = !header?.startsWith('"') && !sdkOf(catalog).title;
  const assumed = isApples
    ? `${name} is not among the built-in facts, so it is taken to be ${guess}. Give --sdk to read Apple's headers.`
    : `No header declares ${name}, so it is taken to be ${guess}.`;
  return { name, header, assumed };
}
