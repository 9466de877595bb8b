/** What a class that exists may have already, so that the delegate's code would not fit beside it. */
import { InputError } from '../../base/errors.js';
import { type Catalog, findClass, type MemberText, type ProtocolInfo } from '../../objc/catalog.js';
import { containersOf, findProperty, membersOf, methodFrom, protocolInfos } from '../../objc/members.js';
import { keyOf, type Method } from '../../objc/method.js';
import { spell } from '../../objc/spelling.js';
import type { Placement } from '../../syntax/insert.js';
import { withoutNullability } from '../../syntax/insertion/nullability.js';
import { ivarsOf } from '../../syntax/insertion/shadows.js';
import type { DelegateEvent } from './events.js';

const essence = (text: string) => withoutNullability(text).replace(/\s/g, '');

function privateHeaderWith(catalog: Catalog, owner: string, property: string): string | undefined {
  const info = findClass(catalog, owner);
  const declares = (members: readonly MemberText[]) =>
    !!info && findProperty([{ ...info, members: () => [...members] }], property);
  return info?.extensions?.find(({ members }) => declares(members))?.header;
}

/** Whether the class has the property, of the type that the new code needs. One of another type is refused. */
export function hasProperty(catalog: Catalog, owner: string, name: string, type: string | RegExp, advice: string) {
  const taken = findProperty(containersOf(catalog, owner), name);
  if (!taken) {
    const hidden = privateHeaderWith(catalog, owner, name);
    if (hidden)
      throw new InputError(
        `${owner} has a private '${name}' in ${hidden}, which a public one would clash with. ${advice}`,
        owner,
      );
    return false;
  }
  if (typeof type === 'string' ? essence(taken.text).includes(essence(type)) : type.test(taken.text)) return true;
  throw new InputError(`${taken.owner} has a '${name}' of another type. ${advice}`, owner);
}

const typesOf = ({ returns, parameters }: Method) =>
  [returns, ...parameters.map(({ type }) => type)].map((type) => essence(spell(type)));

/** Refuses an event that the protocol declares in another way than the request does. */
export function checkEvent(catalog: Catalog, protocol: ProtocolInfo, event: DelegateEvent): void {
  const member = protocolInfos(catalog, [protocol.name])
    .flatMap((info) => membersOf(info).methods)
    .find(({ syntax }) => keyOf(syntax) === keyOf(event.method));
  if (!member) return;
  const [theirs, ours] = [typesOf(methodFrom(member, catalog)), typesOf(event.method)];
  // Any type will do for the sender, which is `self`.
  if (theirs.some((type, index) => type !== ours[index] && (index === 0 || index !== event.senderAt + 1)))
    throw new InputError(`${member.owner} has this event with other types: ${member.text} Give those.`, event.source);
  if (member.optional && !event.isOptional)
    throw new InputError(
      `In ${member.owner}, ${event.method.selector} is optional. Pass it to --optional.`,
      event.source,
    );
}

/** An obstacle in any member that has one of these identities or variable names. */
export const inTheWay =
  (names: readonly string[]): Placement['obstacle'] =>
  (parts) => {
    const identities = parts.flatMap(({ members }) => members.map(({ identity }) => identity));
    const taken = new Set([...identities, ...ivarsOf(parts)]);
    const name = names.find((each) => taken.has(each));
    return name && `${parts[0]?.name} has its own ${name}, which the new code would clash with. Choose another --role.`;
  };
