/** The benchmark's groups for `import`. Both tools read the same file and write Objective-C that converts JSON. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const person = (id) => ({ id, login: `user${id}`, avatar_url: `https://example.com/${id}.png`, is_admin: false });

const SAMPLE = JSON.stringify({
  id: 9007199254740,
  title: 'Crash on launch',
  created_at: '2024-05-06T07:08:09Z',
  closed_at: null,
  score: 4.5,
  author: person(1),
  assignees: [person(2), person(3)],
  labels: [{ name: 'bug', color: 'ff0000' }, { name: 'urgent' }],
  milestone: { title: '2.0', open_issues: 4, due_on: '2024-06-01' },
});

/**
 * @param cli The path of `objc-gen`.
 * @param quicktype The path of that program.
 * @param schema The text of a JSON Schema of 1,000 models, the last of which has the key `lastKey`.
 */
export function importGroups(cli, quicktype, schema, lastKey) {
  const pair = (what, language, text, file, key) => {
    const prepare = (folder) => writeFileSync(join(folder, 'input.json'), text);
    const holdsKey = (name) => (folder) => readFileSync(join(folder, name), 'utf8').includes(`"${key}"`);
    return [
      {
        name: `quicktype, ${what}`,
        argv: [quicktype, '-s', language, 'input.json', '-l', 'objc', '-o', 'Out.m'],
        prepare,
        verify: (folder) => readFileSync(join(folder, 'Out.m'), 'utf8').toLowerCase().includes(key),
      },
      {
        name: `import, ${what}`,
        argv: [cli, 'import', 'input.json', '--name', 'Root', '--prefix', 'XYZ'],
        prepare,
        verify: holdsKey(file),
      },
    ];
  };
  return {
    'import-sample': { rounds: 21, workloads: pair('a small sample', 'json', SAMPLE, 'XYZMilestone.m', 'open_issues') },
    'import-schema': {
      rounds: 11,
      workloads: pair('a schema of 1,000 types', 'schema', schema, 'XYZModel999.m', lastKey),
    },
  };
}
