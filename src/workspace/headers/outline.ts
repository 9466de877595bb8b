/** Lists what a header declares, without its imports or a preprocessor. */
import { Language, Parser } from 'web-tree-sitter';
import { mergeTags, readDeclaration, type Found } from './outline-c.js';
import { readHead, readMember, type Container } from './outline-containers.js';
import { rewriteEnums } from './outline-enums.js';
import { blankAttributes } from './outline-macros.js';
import { StatementParser } from './outline-parse.js';
import { isOnlyMacros, pairBrackets, statements } from './outline-statements.js';
import { scan, type Token } from './outline-tokens.js';
import type { Declared, Outline } from '../../syntax/outline-types.js';

const DECLARES_NOTHING = new Set(['@class', '@protocol', '@import', '@compatibility_alias']);

/**
 * Loads tree-sitter-objc's WASM file. The function that it returns takes text with LF line ends and never throws.
 */
export async function createOutliner(grammarPath: string): Promise<(text: string) => Outline> {
  await Parser.init();
  const parser = new Parser().setLanguage(await Language.load(grammarPath));

  return (text) => {
    const { tokens, finalMacros, errorAt } = scan(text);
    const statementParser = new StatementParser(parser);
    const reader = new HeaderReader(statementParser, finalMacros);
    for (const statement of statements(tokens)) reader.read(statement);
    const declarations = reader.finish();

    if (errorAt !== undefined) statementParser.fail(errorAt);
    if (statementParser.errorAt === undefined) return { declarations };
    return { declarations, errorLine: text.slice(0, statementParser.errorAt).split('\n').length };
  };
}

/** An `@interface`, `@protocol` or `@implementation` whose `@end` is still to come. */
interface Open {
  head: Token;
  /** Undefined once an error has touched it. */
  container?: Container;
  optional: boolean;
}

class HeaderReader {
  private readonly declarations: Found[] = [];
  private open: Open | undefined;
  /** Macros that stand directly before the current statement. */
  private attributes: readonly Token[] = [];

  constructor(
    private readonly parser: StatementParser,
    private readonly finalMacros: ReadonlySet<string>,
  ) {}

  read(statement: readonly Token[]): void {
    const [first] = statement;
    if (!first || (this.open?.head.text === '@implementation' && first.text !== '@end')) return;
    try {
      this.dispatch(first, statement);
    } catch {
      // The parser can run out of stack or memory on a statement that no person wrote.
      this.reject(first);
    }
  }

  finish(): Declared[] {
    this.abandon();
    return mergeTags(this.declarations);
  }

  private dispatch(first: Token, statement: readonly Token[]): void {
    const { attributes, open } = this;
    const keyword = first.text;
    const terminated = statement.at(-1)?.text === ';';
    const unpaired = pairBrackets(statement);
    this.attributes = [];

    if (keyword === '@interface' || keyword === '@implementation' || (keyword === '@protocol' && !terminated)) {
      this.abandon();
      this.open = { head: first, optional: false };
      if (unpaired) this.reject(unpaired);
      else if (keyword !== '@implementation') {
        this.open.container = readHead(this.parser, statement, this.isFinal(attributes));
      }
    } else if (unpaired) {
      this.reject(unpaired);
    } else if (isOnlyMacros(statement)) {
      if (!terminated) this.attributes = statement;
    } else if (DECLARES_NOTHING.has(keyword)) {
      if (!terminated) this.reject(first);
    } else if (open && keyword === '@end') {
      if (open.container) this.declarations.push(open.container);
      this.open = undefined;
    } else if (open && (keyword === '@optional' || keyword === '@required')) {
      open.optional = keyword === '@optional';
    } else if (open && (keyword === '@property' || keyword === '-' || keyword === '+')) {
      blankAttributes(statement);
      const member = readMember(this.parser, statement, open.optional);
      if (member) open.container?.members.push(member);
      else open.container = undefined;
    } else {
      this.readC(statement);
    }
  }

  private readC(statement: readonly Token[]): void {
    const head = rewriteEnums(statement);
    blankAttributes(statement);
    const declared = this.parser.parse(statement, (syntax) => readDeclaration(syntax, head));
    for (const item of declared ?? []) this.declarations.push(item);
    if (!declared && this.open) this.open.container = undefined;
  }

  private isFinal(attributes: readonly Token[]): boolean {
    return attributes.some(({ text }) => /subclassing_restricted(__)?"?$/i.test(text) || this.finalMacros.has(text));
  }

  private reject(token: Token): void {
    this.parser.fail(token.start);
    if (this.open) this.open.container = undefined;
  }

  /** Gives up a container that has no `@end`. */
  private abandon(): void {
    if (this.open) this.parser.fail(this.open.head.start);
    this.open = undefined;
  }
}
