/** Which of Apple's frameworks a name belongs to. */
import { words } from '../../base/text.js';

const BY_PREFIX: Record<string, string> = {
  UI: 'UIKit',
  CG: 'CoreGraphics',
  CA: 'QuartzCore',
  CI: 'CoreImage',
  CL: 'CoreLocation',
  CM: 'CoreMedia',
  AV: 'AVFoundation',
  MK: 'MapKit',
  WK: 'WebKit',
  UN: 'UserNotifications',
  MTL: 'Metal',
};

/** Most `NS` names are Foundation's. These families are not. */
const APP_KIT = new RegExp(
  `^NS(?:${words(`View Window Responder Control Button Color Image Font Menu Event Cell Table Outline Collection(?:View)
    Text(?!Checking) Application Screen Cursor Pasteboard Toolbar Slider Scroll Split Stack Tab Popover Panel Alert
    BezierPath Nib Storyboard Document Workspace Sound Gradient Shadow Layout LineBreakMode StatusItem Box PopUp Search
    Segmented ProgressIndicator Appearance Dragging Gesture ParagraphStyle MutableParagraphStyle`).join(
    '|',
  )})(?![a-z])`,
);
const CORE_DATA = /^NS(?:Managed|Persistent|Fetch|EntityDescription)/;

/** AppKit's names that UIKit has too. */
const SHARED_WITH_UIKIT =
  /^NS(?:Text(?:Alignment|Attachment|Container|Storage)|LineBreakMode|Shadow|Layout|\w*ParagraphStyle)/;

export const umbrella = (framework: string): string => `<${framework}/${framework}.h>`;

/** Stands for UIKit or AppKit, whichever the file is for. */
export const EITHER_KIT = '<UIKit or AppKit>';

const prefixOf = (name: string) =>
  /^(NS|CF|MTL|[A-Z]{2})(?=[A-Z][a-z]|URL|UUID|HTTP|JSON|XML|ISO)/.exec(name)?.[1] ?? '';

/** Whether the name has the prefix of one of Apple's frameworks. */
export const looksLikeSdk = (name: string): boolean => /^NS[A-Z]/.test(name) || prefixOf(name) in BY_PREFIX;

/** The umbrella header for an SDK name; undefined for Foundation and C. */
export function frameworkOf(name: string): string | undefined {
  if (name.startsWith('NS')) {
    if (SHARED_WITH_UIKIT.test(name)) return EITHER_KIT;
    if (CORE_DATA.test(name)) return umbrella('CoreData');
    return APP_KIT.test(name) ? umbrella('AppKit') : undefined;
  }
  const framework = BY_PREFIX[prefixOf(name)];
  return framework && umbrella(framework);
}

/** Where a name that no header was found for is taken to be declared. */
export const assumedHeader = (name: string): string | undefined =>
  looksLikeSdk(name) ? frameworkOf(name) : `"${name}.h"`;
