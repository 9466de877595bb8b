/** The schemas of a file that are imported whether or not another refers to them. */
import { isOpenApi, stemOf } from '../source.js';
import type { Composer } from './compose.js';
import type { Node } from './nodes.js';

export interface Root {
  node: Node;
  hint: string;
  /** Whether it is a whole message, so that an array needs a class to read it. */
  isMessage: boolean;
}

const METHODS = ['get', 'put', 'post', 'delete', 'patch', 'options', 'head', 'trace'];

/** A title may be a sentence. */
export function titleOf(node: Node | undefined): string | undefined {
  const title = node?.text('title')?.replace(/^(?:a |the )?(?:json )?schema (?:for|of) | (?:json )?schema$/gi, '');
  return title && /^[A-Za-z][\w.-]*(?: [\w.-]+){0,3}$/.test(title) ? title : undefined;
}

/** What a file is of. */
export const hintOf = (file: Node): string =>
  (isOpenApi(file.value) ? file.child('info')?.text('title') : titleOf(file)) ?? stemOf(file.source.file);

/** The JSON schemas of a request or response, in OpenAPI 2 or 3. */
function bodiesOf(message: Node | undefined, hint: string, composer: Composer): Root[] {
  if (!message) return [];
  const shared = composer.target(message);
  const holder = shared ?? message;
  const media = holder.membersOf('content').filter(({ key }) => /json|^\*\/\*$/i.test(key));
  return [holder, ...media].flatMap((each) => {
    const node = each.child('schema');
    return node ? { node, hint: shared?.key || hint, isMessage: false } : [];
  });
}

function operationRoots(path: Node, composer: Composer): Root[] {
  const operations = (composer.target(path) ?? path).members.filter(({ key }) => METHODS.includes(key));
  return operations.flatMap((operation) => {
    const name = operation.text('operationId') ?? `${operation.key} ${path.key}`;
    const request =
      operation.child('requestBody') ?? operation.membersOf('parameters').find((each) => each.get('in') === 'body');
    const responses = operation.membersOf('responses');
    const success = responses.find(({ key }) => key.startsWith('2'));
    return [
      ...bodiesOf(request, `${name} Request`, composer),
      ...responses.flatMap((each) => bodiesOf(each, `${name} ${each === success ? '' : each.key} Response`, composer)),
    ];
  });
}

export function rootsOf(file: Node, composer: Composer): Root[] {
  const isApi = isOpenApi(file.value);
  const components = file.child('components');
  const named = [
    ...file.membersOf('definitions'),
    ...file.membersOf('$defs'),
    ...(components?.membersOf('schemas') ?? []),
  ];
  const definitions = named.map((node) => ({ node, hint: node.key, isMessage: isApi }));
  if (!isApi) return [{ node: file, hint: hintOf(file), isMessage: true }, ...definitions];
  const paths = [...file.membersOf('paths'), ...file.membersOf('webhooks')];
  return [...definitions, ...paths.flatMap((path) => operationRoots(path, composer))];
}
