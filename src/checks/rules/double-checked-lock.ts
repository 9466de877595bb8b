import * as code from '../examples.js';
import { lazyInstancesOf } from '../facts/lazy-instances.js';
import type { Rule } from '../rule.js';
import { textOf } from '../subject.js';

export const doubleCheckedLock: Rule = {
  name: 'double-checked-lock',
  summary: 'A shared instance is tested outside the lock under which it is made.',
  details: ``,
  examples: { faulty: [], sound: [] },
  *check(subject) {
    for (const { file, at, method, variable, guards } of lazyInstancesOf(subject)) {
      if (guards[0] !== 'test' || !guards.includes('lock') || guards.includes('once')) continue;
      if (/barrier|atomic/i.test(textOf(file, method.declaration))) continue;
      const { selector } = method.declaration;
      const result = guards.at(-1) === 'test' ? 'a thread can see it half made' : 'two threads can each make one';
      yield {
        file,
        at,
        message: `+[${subject.written.name} ${selector}] tests ${variable} outside its lock, so ${result}`,
        about: selector,
      };
    }
  },
};
