/** What the commands' prompts have in common. */
import { InputError } from '../base/errors.js';
import type { Choice, Host, InputQuestion } from './host.js';

export const NEEDS_ANSWER = 'This one needs an answer.';

export const textOf = (answer: unknown): string => (typeof answer === 'string' ? answer.trim() : '');

/** The message of an error that another answer could mend. Any other is thrown again. */
export function complaintOf(error: unknown): string {
  if (error instanceof InputError) return error.message;
  throw error;
}

/** What a prompt's check says of work that throws on bad input: the message, or true. */
export function verdictOf(attempt: () => unknown): string | true {
  try {
    attempt();
    return true;
  } catch (error) {
    return complaintOf(error);
  }
}

/** Choices whose descriptions stand in a column. */
export function describedChoices(rows: readonly (readonly [value: string, about: string])[]): Choice[] {
  const width = Math.max(...rows.map(([value]) => value.length));
  return rows.map(([value, about]) => ({ value, name: `${value.padEnd(width)}  ${about}`.trimEnd() }));
}

interface ListQuestion extends Pick<InputQuestion, 'names'> {
  name: string;
  message: string;
  isRequired?: boolean;
}

/** One item a line, until an empty one. A program that answers may give the whole list at once. */
export async function askLines(
  host: Host,
  { name, message, isRequired = false, names }: ListQuestion,
  check: (items: string[]) => string | true,
): Promise<string[]> {
  const items: string[] = [];
  const firstMessage = isRequired ? message : `${message} (Enter for none)`;
  for (;;) {
    const isFirst = items.length === 0;
    const answer = await host.ask({
      type: 'input',
      name: isFirst ? name : `${name}${items.length + 1}`,
      message: isFirst ? firstMessage : 'Another (Enter to go on)',
      names,
      validate(item) {
        if (item.trim() !== '') return check([...items, item.trim()]);
        return isRequired && isFirst ? NEEDS_ANSWER : true;
      },
    });
    if (Array.isArray(answer)) return [...items, ...answer.map(textOf)];
    if (textOf(answer) === '') return items;
    items.push(textOf(answer));
  }
}
