/** The files that `templates new` starts a generator with. */
import { builtInSource } from '../../render/built-ins.js';
import { formatData } from '../../render/clang-format.js';
import { MANIFEST } from '../../workspace/template-folders.js';

const STARTER_MANIFEST = (name: string) => `summary: The team's ${name}

# Each option is a flag, a key in objc.yaml and, with a prompt, a question. Templates read it as options.<name>.
options:
  purpose:
    type: string
    help: A line for the class's comment
    prompt: What is it for?

# Each template in this folder, and what follows the type's name in the file that it gives.
files:
  header.hbs: .h
  implementation.hbs: .m
`;

export async function starterFiles(name: string): Promise<[string, string][]> {
  const purpose = '{{#if options.purpose}}\n// {{comment options.purpose}}\n{{/if}}\n{{> interface}}';
  return [
    [`${name}/${MANIFEST}`, await formatData(STARTER_MANIFEST(name), 'yaml')],
    [`${name}/header.hbs`, builtInSource('class/header').replace('{{> interface}}', purpose)],
    [`${name}/implementation.hbs`, builtInSource('class/implementation')],
  ];
}
