/** Reads the files that are imported, as JSON or YAML. */
import { fileURLToPath, pathToFileURL } from 'node:url';
import { InputError } from '../../base/errors.js';
import { type Json, JsonNumber } from '../../importers/json.js';
import { parseJson } from '../../importers/parse-json.js';
import { IMPORT_LIMITS } from '../../importers/limits.js';
import type { Loader, Source } from '../../importers/source.js';
import { existsSync, statSync } from '../../system/fs.js';
import { shown } from '../../workspace/disk/errors.js';
import { decodeExactly } from '../../workspace/disk/encoding.js';
import { isFolder, readBytes } from '../../workspace/disk/read.js';
import { isEmpty, YamlFile, type YamlNode } from '../../workspace/yaml.js';

/** An unquoted scalar, typed by YAML 1.2's core schema: `no` and `2020-01-01` are strings. */
function plainScalar(text: string): Json {
  if (/^(?:~|null|Null|NULL|)$/.test(text)) return null;
  if (/^(?:true|True|TRUE)$/.test(text)) return true;
  if (/^(?:false|False|FALSE)$/.test(text)) return false;
  if (/^0(?:x[\dA-Fa-f]{1,32}|o[0-7]{1,43})$/.test(text)) return new JsonNumber(String(BigInt(text)));
  const [, sign, whole, fraction, exponent = ''] =
    /^([-+]?)(?=\.?\d)(\d*)(?:\.(\d*))?([eE][-+]?\d+)?$/.exec(text) ?? [];
  if (whole === undefined) return text;
  const decimals = fraction === undefined ? '' : `.${fraction || '0'}`;
  return new JsonNumber(`${sign === '-' ? '-' : ''}${whole.replace(/^0+/, '') || '0'}${decimals}${exponent}`);
}

function fromYaml(yaml: YamlFile, node: YamlNode, depth: number): Json {
  if (node.kind === 'scalar') return node.isPlain ? plainScalar(node.text) : node.text;
  // The parser has a limit too, but an alias can lead deeper.
  if (depth >= IMPORT_LIMITS.depth) yaml.fail(node, `Over the limit of ${IMPORT_LIMITS.depth} levels.`);
  if (node.kind === 'list') return node.items.map((item) => fromYaml(yaml, item, depth + 1));
  return new Map(node.entries.map(([key, value]) => [key.text, fromYaml(yaml, value, depth + 1)]));
}

function parseYaml(text: string, file: string): Json {
  const yaml: YamlFile = new YamlFile(text, file, IMPORT_LIMITS.depth);
  const [first, second] = yaml.documents.filter((node) => !isEmpty(node));
  if (second) yaml.fail(second, 'This is a second YAML document. Put each in a file of its own.');
  return first ? fromYaml(yaml, first, 0) : null;
}

/** A file with another ending is JSON if it starts as JSON does. */
const isYaml = (path: string, text: string) =>
  /\.ya?ml$/i.test(path) || !(/\.json$/i.test(path) || /^\s*[[{]/.test(text));

export class SourceFiles {
  private readonly sources = new Map<string, Source>();
  private bytes = 0;

  /** A file that the user named. */
  read(path: string): Source {
    if (isFolder(path)) throw new InputError(`${shown(path)} is a folder. Name the files in it.`);
    if (existsSync(path) && statSync(path).isFIFO())
      throw new InputError(`${shown(path)} is a pipe. Save its text as a file, and import that.`);
    const source = this.open(path);
    if (source) return source;
    const isAddress = /[/\\]https?:[/\\]/.test(path);
    throw new InputError(
      isAddress ? 'Nothing is fetched. Save it as a file, and import that.' : `${shown(path)} does not exist.`,
    );
  }

  /** A file that a schema refers to. */
  readonly load: Loader = (url) => {
    let path;
    try {
      path = fileURLToPath(url);
    } catch {
      return undefined;
    }
    return path.includes('\0') || isFolder(path) ? undefined : this.open(path);
  };

  private open(path: string): Source | undefined {
    const known = this.sources.get(path);
    const bytes = known ? undefined : readBytes(path, IMPORT_LIMITS.bytes);
    if (!bytes) return known;
    const file = shown(path);
    if ((this.bytes += bytes.length) > IMPORT_LIMITS.bytes)
      throw new InputError(
        `With ${file}, the files are over the limit of ${IMPORT_LIMITS.bytes / 2 ** 20} MiB for an import.`,
      );
    const text = decodeExactly(bytes, file);
    const value = isYaml(path, text) ? parseYaml(text, file) : parseJson(text, file);
    const source = { file, url: pathToFileURL(path).href, value };
    this.sources.set(path, source);
    return source;
  }
}
