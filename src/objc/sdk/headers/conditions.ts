/** The value of an `#if` condition whose macros have been expanded. */

type Operator = [precedence: number, apply: (a: number, b: number) => number | boolean];

const OPERATORS: Record<string, Operator> = {
  '||': [1, (a, b) => a !== 0 || b !== 0],
  '&&': [2, (a, b) => a !== 0 && b !== 0],
  '|': [3, (a, b) => a | b],
  '^': [4, (a, b) => a ^ b],
  '&': [5, (a, b) => a & b],
  '==': [6, (a, b) => a === b],
  '!=': [6, (a, b) => a !== b],
  '<': [7, (a, b) => a < b],
  '>': [7, (a, b) => a > b],
  '<=': [7, (a, b) => a <= b],
  '>=': [7, (a, b) => a >= b],
  '<<': [8, (a, b) => a * 2 ** b],
  '>>': [8, (a, b) => Math.floor(a / 2 ** b)],
  '+': [9, (a, b) => a + b],
  '-': [9, (a, b) => a - b],
  '*': [10, (a, b) => a * b],
  '/': [10, (a, b) => Math.trunc(a / b)],
  '%': [10, (a, b) => a % b],
};

/** As in C, a name that is left counts as 0. */
export function holds(condition: string): boolean {
  const tokens = (condition.match(/\w+|&&|\|\||[=!<>]=|<<|>>|\S/g) ?? []).reverse();

  function operand(): number {
    const token = tokens.pop() ?? '';
    if (token === '!') return Number(operand() === 0);
    if (token === '-') return -operand();
    if (token === '~') return ~operand();
    if (token === '(') return bracketed();
    if (/^\d/.test(token)) return Number(token.replace(/[ul]+$/i, '')) || 0;
    if (tokens.at(-1) === '(') operand();
    return 0;
  }

  function bracketed(): number {
    const value = conditional();
    tokens.pop();
    return value;
  }

  function binary(lowest: number): number {
    let value = operand();
    for (;;) {
      const [precedence, apply] = OPERATORS[tokens.at(-1) ?? ''] ?? [];
      if (!precedence || !apply || precedence < lowest) return value;
      tokens.pop();
      value = Number(apply(value, binary(precedence + 1)));
    }
  }

  function conditional(): number {
    const value = binary(1);
    if (tokens.at(-1) !== '?') return value;
    tokens.pop();
    const [ifTrue, ifFalse] = [bracketed(), conditional()];
    return value === 0 ? ifFalse : ifTrue;
  }

  return conditional() !== 0;
}
