/** An implementation has to agree with its declaration on what may be nil, so an override takes that from there. */
import { InputError } from '../../base/errors.js';
import type { Catalog, ClassInfo, ProtocolInfo } from '../../objc/catalog.js';
import { membersOf, methodFrom, propertyFrom } from '../../objc/members.js';
import { keyOf, type Method, resolveMethod } from '../../objc/method.js';
import { capitalize } from '../../objc/names.js';
import { rootMethod } from '../../objc/sdk/root-methods.js';
import { isNullable, type ObjcType, withNullable } from '../../objc/types.js';

type Containers = readonly (ClassInfo | ProtocolInfo)[];

/** UIResponder declares these and implements none, so an override has no call to `super`. */
export const EDIT_ACTION =
  /^(?:cut|copy|paste(?:And\w+)?|select(?:All)?|delete|duplicate|move|rename|print|export|find(?:AndReplace|Next|Previous)?|toggle(?:Boldface|Italics|Underline)|(?:in|de)creaseSize):$/;

/** For UIKit's common override points, where no SDK says so: the positions of the parameters that may be nil. */
const NULLABLE_PARAMETERS: [RegExp, number[]][] = [
  [
    /^(?:touches|presses|motion)\w+:withEvent:$|^(?:hitTest|pointInside|(?:begin|continue)TrackingWithTouch):withEvent:$/,
    [1],
  ],
  [/^endTrackingWithTouch:withEvent:$/, [0, 1]],
  [/^set(?:BackgroundColor|TintColor|Title|Text|AttributedText|TextColor|Font|Image):$/, [0]],
  [/^(?:prepareForSegue|shouldPerformSegueWithIdentifier):sender:$|^(?:canPerform|targetFor)Action:withSender:$/, [1]],
  [EDIT_ACTION, [0]],
  [/^traitCollectionDidChange:$|^(?:will|did)MoveToParentViewController:$|^willMoveTo(?:Superview|Window):$/, [0]],
];

const like = (mine: ObjcType, theirs: ObjcType) => withNullable(mine, isNullable(theirs));

function likeMethod(method: Method, declared: Method): Method {
  const parameters = method.parameters.map((parameter, index) => {
    const theirs = declared.parameters[index] ?? parameter;
    return { ...parameter, type: like(parameter.type, theirs.type), spelling: theirs.spelling ?? parameter.spelling };
  });
  const resultSpelling = method.resultSpelling ?? declared.resultSpelling;
  return { ...method, returns: like(method.returns, declared.returns), resultSpelling, parameters };
}

const withNullableAt = (method: Method, positions: readonly number[], nullable = true): Method => ({
  ...method,
  parameters: method.parameters.map((each, index) =>
    positions.includes(index) ? { ...each, type: withNullable(each.type, nullable) } : each,
  ),
});

/** Undefined if the container does not declare the method. */
function asDeclaredIn(info: ClassInfo | ProtocolInfo, method: Method, catalog: Catalog): Method | undefined {
  const { methods, properties } = membersOf(info);
  const declared = methods.find(({ syntax }) => keyOf(syntax) === keyOf(method));
  if (declared) return declared.reading.unaudited ? method : likeMethod(method, methodFrom(declared, catalog));
  const member = properties.find(({ syntax: { name } }) => [name, `set${capitalize(name)}:`].includes(method.selector));
  if (!member || member.reading.unaudited) return member && method;
  const { type, attributes } = propertyFrom(member, catalog);
  if (method.parameters.length === 0) return { ...method, returns: like(method.returns, type) };
  return withNullableAt(method, [0], isNullable(type) || attributes.has('null_resettable'));
}

/** Most of NSObject's declarations say nothing of nil, so only what may be nil there is taken over. */
function withRootNullability(method: Method, root: Method): Method {
  const positions = root.parameters.flatMap(({ type }, index) => (isNullable(type) ? index : []));
  const returns = isNullable(root.returns) ? withNullable(method.returns, true) : method.returns;
  return withNullableAt({ ...method, returns }, positions);
}

export function withInheritedNullability(method: Method, containers: Containers, catalog: Catalog): Method {
  try {
    for (const info of containers) {
      const restated = asDeclaredIn(info, method, catalog);
      if (restated) return restated;
    }
  } catch (error) {
    // A declaration that cannot be read says nothing about its overrides.
    if (!(error instanceof InputError)) throw error;
  }
  const root = rootMethod(keyOf(method));
  if (root) return withRootNullability(method, resolveMethod(root.syntax, catalog));
  if (method.selector === 'observeValueForKeyPath:ofObject:change:context:')
    return withNullableAt(method, [0, 1, 2, 3]);
  if (!containers.some(({ name }) => name === 'UIResponder')) return method;
  if (method.selector === 'hitTest:withEvent:') method = { ...method, returns: withNullable(method.returns, true) };
  const positions = NULLABLE_PARAMETERS.find(([selectors]) => selectors.test(method.selector))?.[1];
  return positions ? withNullableAt(method, positions) : method;
}
