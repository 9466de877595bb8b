/** Names that Apple's headers have taken, and that a key is likely to come to. */
import { words } from '../base/text.js';
import { SDK } from '../objc/catalog.js';
import { containersOf, membersOf } from '../objc/members.js';
import { isReserved } from '../objc/names.js';
import { SWIFT_NAMES } from '../objc/sdk/values.js';
import { VALUE_SELECTORS } from '../patterns/values/protocols.js';

/** Types and functions with no prefix that come with Foundation, most of them from Carbon on a Mac. */
const CARBON = `AbsoluteTime AddResource AliasRecord AppleEvent AuthorizationCreate AuthorizationEnvironment AuthorizationFlags
  AuthorizationItem AuthorizationRef AuthorizationRights BatteryCount BitSet Boolean Byte ByteCount ByteOffset Category
  ChangedResource ChunkHeader Collection CollectionTag Comment CommentType Component ComponentDescription ComponentInstance
  ComponentParameters ComponentRecord ComponentResource ComponentResult Debugger DeferredTask Delay Dequeue Duration Enqueue
  ExceptionHandler ExceptionInfo ExceptionInformation ExceptionKind FileInfo FindFolder Fixed FixedPoint Float32 Float64
  FolderInfo FolderLocation FolderType FormatStatus Foundation Fract Gestalt GetResource Handle IconRef ItemCount Ivar LangCode
  LoadResource LocaleRef LogicalAddress MachineInformation MachineLocation Marker Method Microseconds Nanoseconds
  NewCollection NewThread NoneType NumVersion Object PhysicalAddress Point Ptr ReadLocation Rect RegionCode RegisterComponent
  ReleaseResource RemoveResource ResourceCount ResourceIndex ResourceSpec ScriptCode SessionCreate Size Style TaskLevel
  TextChunk TextEncoding TextRange ThreadOptions ThreadState TickCount TimeBase TimeRecord TimeScale TimeValue UpTime
  VolumeType WriteResource`;

/** A Mac's disk ignores case, so a class's header could be found in place of one of these. */
const HEADERS = `assert availability block complex errno float limits locale math memory paths search semaphore signal string
  strings time`;

/** Swift's own, which a class of the same name would hide or be hidden by. */
const SWIFT = 'Any Array Dictionary Error Optional Result Self Set Type';

/** Members of NSObject's categories, macros, and parameters that would make an initializer one that a model has. */
const MEMBERS = `accessibilityLabel accessibilityHint accessibilityValue accessibilityTraits accessibilityFrame accessibilityPath
  accessibilityLanguage accessibilityElements isAccessibilityElement classCode objectSpecifier scriptingProperties init isa
  pascal fixed1 fract1 positiveInfinity negativeInfinity coder builder archiveVersion cmd`;

let types: Set<string> | undefined;
let members: Set<string> | undefined;

export function isSystemType(name: string): boolean {
  types ??= new Set([CARBON, HEADERS, SWIFT].flatMap((list) => words(list.toLowerCase())));
  if (types.has(name.toLowerCase()) || isReserved(name) || SWIFT_NAMES.has(name)) return true;
  // A name that is all capitals may be a macro or a C type, as FILE and UUID are.
  return /^[A-Z]+$/.test(name) || !!SDK.type(name) || !!SDK.protocol(name);
}

export function isSystemMember(name: string): boolean {
  if (!members) {
    const inherited = containersOf(SDK, 'NSObject').flatMap((info) => [...membersOf(info).selectors]);
    const selectors = [...inherited, ...VALUE_SELECTORS].filter((selector) => selector.startsWith('-'));
    members = new Set([...words(MEMBERS), ...selectors.map((selector) => selector.slice(1))]);
  }
  return members.has(name) || isReserved(name);
}
