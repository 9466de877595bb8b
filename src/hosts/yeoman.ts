/** `yo objc`: the host that makes each generator and command a Yeoman generator. */
import { isatty } from 'node:tty';
import Generator from 'yeoman-generator';
import { RunError } from '../workspace/disk/errors.js';
import type { Change } from '../workspace/disk/workspace.js';
import { checkSettings, SETTINGS_FILE, SETTINGS_KEY } from '../workspace/settings.js';
import { type Host, toInquirer } from './host.js';
import { helpFor, run, statusOf } from './run.js';
import { writeLine } from './terminal.js';
import { isRunByYo, takeArguments } from './yo-arguments.js';

const commandFor = (name: string, isBuiltIn = false) => (isBuiltIn ? `yo objc:${name}` : `yo objc ${name}`);

/** @param command A built-in generator or command, or `app` for the one that takes it as an argument or asks. */
export function yeomanGenerator(command: string): typeof Generator {
  class ObjcGenerator extends Generator {
    constructor(args: string[], options: Generator['options'], features?: object) {
      super(args, options, { ...features, customInstallTask: true });
    }

    override rootGeneratorName(): string {
      return SETTINGS_KEY;
    }

    /** Yeoman would open `.yo-rc.json` as it starts, and fail on one with a byte-order mark or a syntax error. */
    override get config(): Generator['config'] {
      return this.createStorage(isRunByYo() ? '.objc/no-settings.json' : SETTINGS_FILE, SETTINGS_KEY);
    }

    override help(): string {
      return helpFor({ cwd: this.destinationRoot(), commandFor }, command === 'app' ? this.args[0] : command);
    }

    override queueOwnTasks(): void {
      this.queueTask({ taskName: command, queueName: 'writing', method: () => this.generate() });
    }

    private async generate(): Promise<void> {
      const isOwnProcess = isRunByYo() && this.env.rootGenerator() === this;
      // On Ctrl-C at a prompt, the adapter ends yo's whole run with an error report before the prompt returns.
      const { signal } = this.env.adapter;
      if (isOwnProcess) signal?.addEventListener('abort', () => statusOf(signal.reason) === 130 && process.exit(130));
      try {
        const raw = isOwnProcess ? takeArguments(command, (word) => !!this.env.getGeneratorMeta(word)) : undefined;
        const host = { ...this.host(), ...(raw ? { offersRepairs: isatty(1) } : this.composition()) };
        await run(host, [...(command === 'app' ? [] : [command]), ...(raw ?? this.args)]);
      } catch (error) {
        const status = statusOf(error);
        if (status === undefined) throw error;
        if (!isOwnProcess) throw Object.assign(error as Error, { code: status });
        // yo would put its own lines around the message.
        if (status !== 130) writeLine(2, (error as Error).message);
        process.exit(status);
      }
    }

    private host(): Host {
      const { adapter } = this.env;
      const actual = (adapter as { actualAdapter?: object }).actualAdapter ?? adapter;
      const isTerminal = /Terminal/.test(actual.constructor.name);
      let conflicter:
        { checkForCollision(file: object): Promise<{ conflicter?: string; contents: Buffer | null }> } | undefined;
      return {
        cwd: this.destinationRoot(),
        // Another adapter, such as a test's or an editor's, needs no terminal.
        canAsk: isatty(0) || !isTerminal,
        commandFor,
        ask: async (question) => {
          if (question.type === 'input' && question.names && isTerminal && isRunByYo())
            return (await import('./name-prompt.js')).namePrompt(question);
          const separator = (line: string) => adapter.separator?.(line) ?? { type: 'separator', line };
          const answers = await this.prompt<Record<string, unknown>>([toInquirer(question, separator) as never]);
          return answers[question.name];
        },
        replacementFor: async ({ path, after = '' }) => {
          conflicter ??= new (await import('@yeoman/conflicter')).Conflicter(adapter, { cwd: this.destinationRoot() });
          try {
            // The answer `edit` changes the contents. `ignore` and `reload` end in statuses of their own.
            const file = await conflicter.checkForCollision({ path, contents: Buffer.from(after) });
            return file.conflicter === 'force' || file.conflicter === 'create' ? (file.contents ?? after) : undefined;
          } catch (error) {
            throw /aborted/i.test(String(error)) ? new RunError('Stopped. Nothing was written.') : error;
          }
        },
        print: (text) => writeLine(1, text),
        warn: (text) => writeLine(2, text),
      };
    }

    /** When another generator or a program runs this one, files go to Yeoman's shared file system for it to commit. */
    private composition(): Partial<Host> {
      const path = this.destinationPath(SETTINGS_FILE);
      const isPending = this.env.sharedFs.existsInMemory(path) && this.env.sharedFs.get(path).state === 'modified';
      const pending = isPending ? (this.fs.readJSON(path) as Record<string, unknown>)[SETTINGS_KEY] : undefined;
      return {
        options: this.options,
        settings: pending === undefined ? undefined : checkSettings(this.destinationRoot(), pending),
        print: (text) => void this.log.writeln('%s', text),
        warn: (text) => void this.log.writeln('%s', text),
        stage: (changes: readonly Change[]) => {
          for (const { path, after, outcome } of changes) {
            if (outcome === 'delete') this.fs.delete(path);
            else if (after !== undefined) this.fs.write(path, after);
            else continue;
            if (outcome !== 'create' && outcome !== 'conflict')
              Object.assign(this.env.sharedFs.get(path), { conflicter: 'force' });
          }
        },
      };
    }
  }
  return ObjcGenerator as typeof Generator;
}
