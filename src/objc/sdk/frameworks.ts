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
    Segmented ProgressIndicator Appearance Dragging Gesture ParagraphStyle MutableParagraphStyle Controller
    ArrayController ObjectController TreeController DictionaryController UserDefaultsController BackingStore Tracking
    VisualEffect Animation Print OpenPanel SavePanel Combo DatePicker Stepper Touch Graphics Bitmap`).join(
    '|',
  )})(?![a-z])`,
);
const CORE_DATA = /^NS(?:Managed|Persistent|Fetch|EntityDescription)/;
/** Core Motion shares its prefix with Core Media. */
const CORE_MOTION =
  /^CM(?:Motion|DeviceMotion|Acceler|Gyro|Magnet|Attitude|Alti|Pedometer|Rotation|Quaternion|Headphone)/;

/** AppKit's names that UIKit has too. */
const SHARED_WITH_UIKIT =
  /^NS(?:Text(?:Alignment|Attachment|Container|Storage|Tab)|LineBreakMode|Shadow|Layout|Directional|Underline|\w*ParagraphStyle)/;

export const umbrella = (framework: string): string => `<${framework}/${framework}.h>`;

/** Stands for UIKit or AppKit, whichever the file is for. */
export const EITHER_KIT = '<UIKit or AppKit>';

const prefixOf = (name: string) =>
  /^(NS|CF|MTL|[A-Z]{2})(?=[A-Z][a-z]|URL|UUID|HTTP|JSON|XML|ISO|UI[A-Z])/.exec(name)?.[1] ?? '';

/** Whether the name has the prefix of one of Apple's frameworks. */
export const looksLikeSdk = (name: string): boolean => /^NS[A-Z]/.test(name) || prefixOf(name) in BY_PREFIX;

/** The umbrella header for an SDK name; undefined for Foundation and C. */
export function frameworkOf(name: string): string | undefined {
  if (name.startsWith('NS')) {
    if (SHARED_WITH_UIKIT.test(name)) return EITHER_KIT;
    if (CORE_DATA.test(name)) return umbrella('CoreData');
    return APP_KIT.test(name) ? umbrella('AppKit') : undefined;
  }
  if (CORE_MOTION.test(name)) return umbrella('CoreMotion');
  if (/^AV(?:PlayerView|PictureInPicture|RoutePicker)/.test(name)) return umbrella('AVKit');
  const framework = BY_PREFIX[prefixOf(name)];
  return framework && umbrella(framework);
}

/** Where a name that no header was found for is taken to be declared. */
export const assumedHeader = (name: string): string | undefined =>
  looksLikeSdk(name) ? frameworkOf(name) : `"${name}.h"`;
