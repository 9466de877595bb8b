/** The members that a thorough copy leaves out. A copy is meant to be whole, so it needs less proof than a coder does. */
import { baseNameOf, type Member, methodOf } from '../../objc/written/model.js';
import type { Subject } from '../subject.js';
import {
  hasPublicSetter,
  isBusy,
  isComputedByInitializer,
  isDerived,
  isGiven,
  isOwned,
  isPublic,
  isSaidToBeLeftOut,
  isWorkedOn,
  mayBeValue,
} from './state.js';

/** A copy is thorough if it handles this many members for each that it leaves out. */
const HANDLED_PER_GAP = 2;
/** A copy that leaves out more than this has chosen what to handle. */
const MOST_GAPS = 5;
const CONTENT = /^NS(?:Mutable)?(?:String|Number|Date|Data|URL|UUID|Array|Dictionary|Set)$/;

/** Whether it is text, a collection or a public object that can itself be copied, and so no flag, counter or helper. */
function isContent(subject: Subject, member: Member): boolean {
  const name = baseNameOf(member.type);
  if (CONTENT.test(name) || member.type.includes('NSCopying')) return true;
  const written = isPublic(subject, member) ? subject.program.classes.named(name, member.file.path) : undefined;
  return !!written && !!methodOf(written, '-copyWithZone:');
}

/** Whether it is no object, and gets its value from an initializer's arguments. */
const isChosenNumber = (subject: Subject, member: Member) =>
  !/\*|^id\b/.test(member.type) && (isGiven(subject, member) || isComputedByInitializer(subject, member));

/** `NSCell` copies its subclasses' variables bit by bit. Without ARC, each that `dealloc` releases must be retained again. */
export function unretainedInCell(subject: Subject, handled: ReadonlySet<Member>): Member[] {
  const dealloc = methodOf(subject.written, '-dealloc');
  const released = (dealloc ? subject.nodesOf(dealloc) : []).flatMap((node) =>
    node.kind === 'send' && node.selector === 'release' && node.receiver.kind === 'name' ? node.receiver.name : [],
  );
  return subject.written.members.filter((member) => released.includes(member.ivar ?? '') && !handled.has(member));
}

export function gapsInCopy(subject: Subject, members: readonly Member[], handled: ReadonlySet<Member>): Member[] {
  const left = members.filter((member) => !handled.has(member) && isOwned(member) && !isSaidToBeLeftOut(member));
  const count = members.filter((member) => handled.has(member)).length;
  const values = left.filter((member) => mayBeValue(subject, member));
  const settable = left.filter((member) => hasPublicSetter(subject, member) && !isDerived(subject, member));
  const settings = settable.filter((member) => values.includes(member));
  // A class with much to do has switches that steer its work and are no part of its value.
  const isCalm = !isBusy(subject);
  const isSwitch = (member: Member) => !isCalm && (settings.length > 2 || member.type === 'BOOL');
  const isKept = (member: Member) =>
    (isCalm && (hasPublicSetter(subject, member) || isChosenNumber(subject, member))) ||
    (isContent(subject, member) && (isPublic(subject, member) || !isWorkedOn(subject, member)));
  const isThorough = settings.length <= Math.min(count / HANDLED_PER_GAP, MOST_GAPS);
  return [
    isThorough ? settings.filter((member) => !isSwitch(member)) : [],
    isCalm && count >= HANDLED_PER_GAP && settable.length === 1 ? settable : [],
    values.length === 1 ? values.filter(isKept) : [],
  ].flat();
}
