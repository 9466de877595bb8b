import { baseNameOf, type Member } from '../../objc/written/model.js';
import * as code from '../examples.js';
import { declarationOf, proseIn } from '../facts/comments.js';
import { carriedBy, handledBy, isGiven, isPublic, mayBeValue } from '../facts/state.js';
import { Family } from '../family.js';
import type { Addition, Examples, Rule } from '../rule.js';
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
    const isCollaborator = /^id ?</.test(member.type) || (into === 'equality' && typeLacks(subject, member, '-isEqual:'));
    return isGiven(subject, member) && !isCollaborator;
  }
  if (carriers.includes('equality') || (into === 'copying' && carriers.length > 0)) return true;
  if (carriers.length > 0) return isGiven(subject, member) || (into === 'coding' && PLAIN_VALUE.test(member.type));
  return into !== 'equality' && PLAIN_VALUE.test(member.type) && isGiven(subject, member);
}

function forgottenBy(subject: Subject, job: Job, jobs: readonly Job[]): Member[] {
  const { members } = subject.written;
  const handled = members.filter((member) => job.handled.has(member));
  if (job.handled.size === 0 || job.traces.some(({ hidesMembers }) => hidesMembers)) return [];
  const missing = members.filter(
    (member) => !job.handled.has(member) && mayBeValue(subject, member) && belongsIn(subject, member, job, jobs),
  );
  // A method that leaves out much has chosen what to handle.
  const most = job.into === 'equality' ? Math.min(3, handled.length / 2) : handled.length;
  if (missing.length > Math.max(1, most)) return [];
  if (job.into === 'equality' && job.handled.size <= 2 && [...job.handled].every(({ name }) => IDENTIFIER.test(name))) return [];
  return missing.filter((member) => !isExplained(job, member));
}

const examples = (): Examples => ({
 faulty: [
  { code: code.classWith(code.NAME_AND_AGE, code.copierWith('copy.name = self.name;')), says: ['XYZItem.age is not copied'], fixed: [['    return copy', '    copy.age = self.age;\n    return copy']] },
  { code: code.classWith(code.NAME_AND_AGE, code.encoderWith(code.ENCODE_NAME, `// ${code.ENCODE_AGE}`) + code.decoderWith(code.DECODE_NAME)), says: ['XYZItem.age is neither encoded nor decoded'] },
  { code: code.classWith(code.NAME_AND_AGE, code.equalityWith('[_name isEqual:other.name]', '_name.hash')), says: ['XYZItem.age is not compared'] },
  { code: `#define PUT(x) [coder encodeObject:_##x forKey:@#x]\n#define GET(x) _##x = [coder decodeObjectForKey:@#x]\n${code.classWith(['NSString *name', 'NSString *city'], code.encoderWith('PUT(name);') + code.decoderWith('GET(name);'))}`, says: ['XYZItem.city'] },
  { code: code.classWith(code.NAME_AND_AGE, `
     - (instancetype)initWithName:(NSString *)name { if ((self = [super init])) { _name = [name copy]; _age = 1; } return self; }
     - (id)copyWithZone:(NSZone *)zone { return [[self.class alloc] initWithName:_name]; }`), says: ['XYZItem.age is not copied'] },
 ],
 sound: [
  code.classWith(code.NAME_AND_AGE, '- (id)copyWithZone:(NSZone *)zone { return self; }'),
  code.classWith(code.NAME_AND_AGE, code.copierWith('copy.name = self.name;', 'copy.age = 0;')),
  code.classWith(code.NAME_AND_AGE, code.copierWith('copy.name = self.name;', '// A copy does not keep the age.')),
  code.classWith(code.NAME_AND_AGE, code.copierWith('copy.name = self.name;', 'for (NSString *key in @[ @"age" ]) [copy setValue:[self valueForKey:key] forKey:key];')),
  code.classWith(code.NAME_AND_AGE, `- (void)fill:(XYZItem *)item { item.age = _age; }\n${code.copierWith('copy.name = self.name;', '[self fill:copy];')}`),
  code.classWith(['NSString *name', 'NSLock *lock', 'dispatch_block_t done', '@property (weak) id parent;'], code.copierWith('copy.name = _name;')),
  code.classWith(['NSString *identifier', 'NSInteger age'], code.equalityWith('[_identifier isEqual:other.identifier]', '_identifier.hash')),
 ]});

export const forgottenMember: Rule = {
  name: 'forgotten-member',
  summary: 'The coder, the copy or the equality leaves out a stored member and handles its siblings.',
  details: 'A member counts if others can set it, if an initializer takes it, or if another of these methods carries it. Blocks, outlets, delegates, weak references, caches, locks and the like do not count, nor does a member that a comment says is left out. A method that leaves out much, or an equality that compares only an identifier, is taken to have chosen. `--fix` adds the lines as `implement` would.',
  examples,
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
