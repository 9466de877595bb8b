/** All the files of a project, with their classes, macros, constants and functions by name. */
import { WrittenClasses } from '../objc/written/index.js';
import type { Located, WrittenClass, WrittenFile } from '../objc/written/model.js';
import { dropTokens } from '../objc/written/slim.js';
import { definedName, type Macro, readMacro } from '../syntax/code/macros.js';
import type { Block, Expression } from '../syntax/code/nodes.js';
import { readBody, readExpression } from '../syntax/code/read.js';
import { readSource } from '../syntax/read.js';
import { type Body, type CDeclaration, type Declaration, isContainer, type Method } from '../syntax/source.js';
import type { Token } from '../syntax/tokens.js';

export type Routine = Located<Method | CDeclaration>;

const MANUAL = /^[^/\n]*?(?:\s(?:retain|release|autorelease)|super dealloc)\s*\]/m;
const AUTOMATIC = /\b__(?:weak|bridge)|[(,]\s*(?:weak|strong)\s*[,)]/;

/** Things of one kind by name. A file sees its own, or else those of the whole project if they agree. */
class Names<T> {
  private readonly shared = new Map<string, { value: T; text: string } | undefined>();
  private readonly own = new Map<WrittenFile, Map<string, T>>();

  add(file: WrittenFile, name: string, value: T, text: string, isShared: boolean): void {
    const own = this.own.get(file) ?? new Map<string, T>();
    if (own.has(name)) return;
    this.own.set(file, own.set(name, value));
    if (!isShared) return;
    if (!this.shared.has(name)) this.shared.set(name, { value, text });
    else if (this.shared.get(name)?.text !== text) this.shared.set(name, undefined);
  }

  get(file: WrittenFile, name: string): T | undefined {
    return this.own.get(file)?.get(name) ?? this.shared.get(name)?.value;
  }
}

/** Tokens take most of a file's memory, and few bodies are ever looked at, so those are cut into tokens again. */
function tokensOf(text: string, { start, end }: Body): Token[] {
  const head = 'void f()';
  const [declaration] = readSource(head + text.slice(start, end)).declarations;
  const tokens = (declaration?.kind === 'c' && declaration.body?.tokens) || [];
  for (const token of tokens) {
    token.start += start - head.length;
    token.end += start - head.length;
  }
  return tokens;
}

export class Program {
  readonly classes = new WrittenClasses();
  readonly files = new Map<string, WrittenFile>();
  private readonly macros = new Names<() => Macro>();
  private readonly constants = new Names<Token[]>();
  private readonly functions = new Names<Located<CDeclaration>>();
  private readonly subclasses = new Map<string, string[]>();
  private readonly bodies = new Map<Body, Block>();
  private arcVotes?: number;

  /** All files are added before the first question. */
  add(path: string, text: string): void {
    const source = readSource(text);
    dropTokens(source, () => false);
    this.index({ path, source });
  }

  /** The same project with other text in some files. Only those are read again. */
  with(texts: ReadonlyMap<string, string>): Program {
    const program = new Program();
    for (const [path, file] of this.files) {
      const text = texts.get(path);
      if (text === undefined) program.index(file);
      else program.add(path, text);
    }
    return program;
  }

  private index(file: WrittenFile): void {
    for (const declaration of file.source.declarations) this.note(file, declaration);
    this.files.set(file.path, file);
    this.classes.add(file);
  }

  private note(file: WrittenFile, declaration: Declaration): void {
    const isHeader = file.path.endsWith('.h');
    if (isContainer(declaration)) {
      const { superclass, name, members } = declaration;
      if (superclass && !this.subclasses.get(superclass)?.push(name)) this.subclasses.set(superclass, [name]);
      for (const member of members) this.note(file, member);
    } else if (declaration.kind === 'directive') {
      const text = declaration.tokens[0]?.text ?? '';
      const name = definedName(text);
      let macro: Macro | undefined;
      if (name) this.macros.add(file, name, () => (macro ??= readMacro(text)), text, isHeader);
    } else if (declaration.kind === 'c') {
      const text = file.source.text.slice(declaration.code.start, declaration.code.end);
      const isShared = isHeader || !/^[^=({]*\bstatic\b/.test(text);
      for (const { name, value, type } of declaration.declarators) {
        if (declaration.body) this.functions.add(file, name, { file, declaration }, text, isShared);
        else if (value && type.includes('*') === value.some((each) => each.text.endsWith('"')))
          this.constants.add(file, name, value, text, isShared);
      }
    }
  }

  macro(file: WrittenFile, name: string): Macro | undefined {
    return this.macros.get(file, name)?.();
  }

  /** What a `#define` without parameters, or a variable outside any body, starts as. */
  constant(file: WrittenFile, name: string): Expression | undefined {
    const macro = this.macro(file, name);
    const tokens = macro && !macro.parameters ? macro.tokens : this.constants.get(file, name);
    return tokens && readExpression(tokens, (each) => this.macro(file, each));
  }

  function(file: WrittenFile, name: string): Located<CDeclaration> | undefined {
    return this.functions.get(file, name);
  }

  subclassesOf({ name }: WrittenClass): readonly string[] {
    return this.subclasses.get(name) ?? [];
  }

  /** A file that shows neither way is taken to be like most of the project's others. */
  usesArc({ source }: WrittenFile): boolean {
    const vote = (text: string) => (MANUAL.test(text) ? -1 : Number(AUTOMATIC.test(text)));
    this.arcVotes ??= [...this.files.values()].reduce((sum, file) => sum + vote(file.source.text), 0);
    return (vote(source.text) || this.arcVotes) >= 0;
  }

  /** With the project's macros expanded. */
  body({ file, declaration: { body, code } }: Routine): Block {
    if (!body) return { kind: 'block', statements: [], ...code };
    const block =
      this.bodies.get(body) ??
      readBody({ ...body, tokens: tokensOf(file.source.text, body) }, (name) => this.macro(file, name));
    this.bodies.set(body, block);
    return block;
  }

  /** Frees the bodies that have been read. They are read again if they are needed. */
  forgetBodies(): void {
    this.bodies.clear();
  }
}
