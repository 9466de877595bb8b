/** Finds the types of JSON Schema and OpenAPI files. */
import { InputError } from '../../base/errors.js';
import {
  type Definition,
  definitionsFrom,
  innermost,
  isContainer,
  isDefinition,
  type Reading,
  type Shape,
} from '../shapes.js';
import { isOpenApi, type Loader, type Source } from '../source.js';
import { Composer } from './compose.js';
import { Converter } from './convert.js';
import { Node, References } from './nodes.js';
import { hintOf, type Root, rootsOf } from './roots.js';
import { SpareTags } from './spare-tags.js';
import { branchesOf } from './tags.js';

/** What a schema or an API is of. */
export const hintOfSchema = (source: Source): string => hintOf(new Node(source.value, source));

/** A file that is imported alone may be renamed. Others are known by their paths from its folder. */
function originsIn(sources: readonly Source[]): (node: Node) => string {
  const folder = sources[0]?.url.split('/').slice(0, -1) ?? [];
  const pathOf = ({ url }: Source) => {
    if (sources.length === 1 && url === sources[0]?.url) return '';
    const parts = url.split('/');
    const common = parts.findIndex((part, index) => part !== folder[index]);
    return '../'.repeat(folder.length - common) + parts.slice(common).join('/');
  };
  return (node) => pathOf(node.source) + node.pointer;
}

export function readSchemas(sources: readonly Source[], load: Loader): Reading {
  const references = new References(load);
  const files = sources.map((source) => references.add(source));
  const composer = new Composer(references);
  const originOf = originsIn(sources);
  const converter = new Converter(composer, originOf);

  const shapeOf = ({ node, hint, isMessage }: Root): Shape => {
    const { shape } = converter.valueOf([node], { hint });
    if (!isMessage || !isContainer(shape)) return shape;
    // In an API, only a list of its own types is worth a class.
    if (node.parent && !isDefinition(innermost(shape))) return shape;
    return { kind: 'collection', origins: [originOf(node)], hint, doc: node.text('description'), contents: shape };
  };
  const roots = files.flatMap((file) => rootsOf(file, composer));
  const shapes = roots.map(shapeOf);
  // Where a whole file is freeform, its branches are still of use.
  const branches = roots.flatMap(({ node, hint }, index) =>
    node.parent || isDefinition(shapes[index] as Shape)
      ? []
      : branchesOf(node).map((branch) => shapeOf({ node: branch, hint, isMessage: false })),
  );
  const complete = (definition: Definition) => converter.models.complete(definition);
  const needed = () => definitionsFrom([...shapes, ...branches], complete);
  let definitions = needed();
  while (converter.refinements.settle(new Set(definitions))) definitions = needed();
  const families = definitions.flatMap((each) =>
    each.kind === 'model' && each.tag !== undefined ? new SpareTags(converter, each, each.tag) : [],
  );
  for (const family of families) family.place();
  if (families.length > 0) definitions = needed();
  for (const node of references.ambiguous)
    converter.note(node, 'shares its dynamic anchor. Each reference is taken as a plain $ref, and may drop keys');
  const notes = [...converter.notes];
  if (definitions.length === 0) {
    const names = sources.map(({ file }) => file).join(', ');
    throw new InputError(
      [...notes, `There is nothing to make a type of in ${names}: no object, array or enum.`].join('\n'),
    );
  }
  const [first] = shapes;
  const hasRoot = first && isDefinition(first) && !isOpenApi(sources[0]?.value ?? null);
  return { root: hasRoot ? first : undefined, definitions, notes };
}
