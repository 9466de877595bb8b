import { baseNameOf, type Member } from '../../objc/written/model.js';
import * as code from '../examples.js';
import { declarationOf, proseIn } from '../facts/comments.js';
import { carriedBy, handledBy, isGiven, isPublic, mayBeValue } from '../facts/state.js';
import { Family } from '../family.js';
import type { Addition, Rule } from '../rule.js';
import { placeOf, type Subject } from '../subject.js';
import type { Trace } from '../trace/trace.js';

interface Job {
  into: Extract<Addition, { into: string }>['into'];
  traces: Trace[];
  handled: Set<Member>;
  /** How the message ends. */
  fails: string;
}

const ON_PURPOSE =
  /\b(?:not|no need|never|ignor|skip|exclud|intention|deliberate|purpose|omit|except|only|transient)|n't/i;
const IDENTIFIER = /(?:^[a-z]{0,2}id|I[dD]|[iI]dentifier|Key|^key|URL|^url|[pP]ath)$/;
const PLAIN_VALUE =
  /^(?:NS(?:String|Number|Date|Data|URL|UUID|Array|Dictionary|Set|U?Integer|TimeInterval)|double|CGFloat|int)\b/;

function jobsOf(subject: Subject): Job[] {
  const job = (into: Job['into'], fails: string, ...traces: Trace[]) => ({
    into,
    fails,
    traces,
    handled: handledBy(...traces),
  });
  const { coder, copiers } = subject;
  const equality = subject.defines('-isEqual:') ? subject.equality : undefined;
  const making = copiers.filter(({ uses }) => uses.some(({ owner }) => owner === 'other'));
  return [
    coder ? job('coding', 'is neither encoded nor decoded', coder.encoder, coder.decoder) : [],
    making.map((trace) => job('copying', `is not copied by ${trace.method.declaration.selector}`, trace)),
    equality ? job('equality', `is not compared by ${equality.parts.at(-1)?.declaration.selector}`, equality) : [],
  ].flat();
}

function isExplained({ traces }: Job, { name }: Member): boolean {
  const prose = traces.flatMap(({ parts }) => parts).map(({ file, declaration }) => proseIn(file, declaration));
  return prose.some((text) => text.toLowerCase().includes(name.toLowerCase()) && ON_PURPOSE.test(text));
}

/** Whether the member is of one of the project's classes, and that class lacks a method. */
function typeLacks({ program }: Subject, { type, file }: Member, identity: string): boolean {
  const written = program.classes.named(baseNameOf(type), file.path);
  const family = written?.implementation && new Family(program, written);
  return !!family?.isPlain && !family.method(identity);
}

/** Private state needs more to speak for it than what the header shows. */
function belongsIn(subject: Subject, member: Member, { into }: Job, jobs: readonly Job[]): boolean {
  if (into === 'coding' && typeLacks(subject, member, '-encodeWithCoder:')) return false;
  const carriers = jobs
    .filter((other) => other.into !== into && other.traces.flatMap(carriedBy).includes(member))
    .map((other) => other.into);
  if (isPublic(subject, member)) {
    if (carriers.length > 0) return true;
    return isGiven(subject, member) && !(into === 'equality' && typeLacks(subject, member, '-isEqual:'));
  }
  if (carriers.includes('equality') || (into === 'copying' && carriers.length > 0)) return true;
  if (carriers.length > 0) return isGiven(subject, member) || (into === 'coding' && PLAIN_VALUE.test(member.type));
  return into !== 'equality' && PLAIN_VALUE.test(member.type) && isGiven(subject, member);
}

function forgottenBy(subject: Subject, job: Job, jobs: readonly Job[]): Member[] {
  const { members } = subject.written;
  const handled = members.filter((member) => member.storage === 'stored' && job.handled.has(member));
  if (handled.length === 0 || job.traces.some(({ hidesMembers }) => hidesMembers)) return [];
  const missing = members.filter(
    (member) => !job.handled.has(member) && mayBeValue(subject, member) && belongsIn(subject, member, job, jobs),
  );
  // A method that leaves out much has chosen what to handle.
  if (missing.length > Math.max(1, handled.length / 2)) return [];
  if (job.into === 'equality' && handled.length <= 2 && handled.every(({ name }) => IDENTIFIER.test(name))) return [];
  return missing.filter((member) => !isExplained(job, member));
}

export const forgottenMember: Rule = {
  name: 'forgotten-member',
  summary: 'The coder, the copy or the equality leaves out a stored member and handles its siblings.',
  details: ``,
  examples: { faulty: [], sound: [] },
  *check(subject) {
    const jobs = jobsOf(subject);
    for (const job of jobs) {
      const method = job.traces
        .flatMap(({ parts }) => parts.at(job.into === 'equality' ? -1 : 0) ?? [])
        .find(({ owner }) => owner === subject.written);
      if (!method) continue;
      for (const member of forgottenBy(subject, job, jobs)) {
        yield {
          ...placeOf(method),
          message: `${subject.nameOf(member)} ${job.fails}`,
          about: `${member.name} in ${job.into}`,
          declared: declarationOf(member),
          fix: { member, into: job.into },
        };
      }
    }
  },
};
