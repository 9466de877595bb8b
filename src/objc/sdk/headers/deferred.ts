/**
 * Members are most of an SDK, and few of its classes are ever asked about. So the index holds a container's members as
 * one text, which is read when a request needs it.
 */
import { outlineOf } from '../../../syntax/outline.js';
import type { Declared, DeclaredMember } from '../../../syntax/outline-types.js';
import type { MemberText } from '../../catalog.js';

/** Starts the text of a member that stands for a whole list of them. */
export const UNREAD = '@unread ';

const MEMBERS = /^[ \t]*(?:[-+] ?\(|@property|@optional|@required)[^]*?(?=@end)/gm;

/** Reads a header's declarations, but for their members. */
export function outlineDeferring(code: string): Declared[] {
  const lists: string[] = [];
  const hollow = code.replace(MEMBERS, (list) =>
    /\btypedef\b|NS_ASSUME_NONNULL/.test(list) ? list : `- (void)unread${lists.push(list) - 1};\n`,
  );
  const restore = (member: DeclaredMember) => {
    const list = lists[Number(/^- ?\(void\)unread(\d+)$/.exec(member.text)?.[1])];
    return list === undefined ? member : { ...member, text: UNREAD + list.replace(/\s\s+/g, ' ') };
  };
  return outlineOf(hollow).declarations.map((each) =>
    'members' in each ? { ...each, members: each.members.map(restore) } : each,
  );
}

/** The members that one stands for. Whatever macros follow the last `;` apply to each. */
export function readDeferred(member: MemberText): MemberText[] {
  if (!member.text.startsWith(UNREAD)) return [member];
  const end = member.text.lastIndexOf(';') + 1;
  const shared = member.text.slice(end).replace(/@\w+/g, '').trim();
  const [container] = outlineOf(`@protocol P\n${member.text.slice(UNREAD.length, end)}\n@end`).declarations;
  const members = container?.kind === 'protocol' ? container.members : [];
  return members.map(({ text, optional }) => ({ ...member, text: `${text} ${shared}`.trim(), optional }));
}
