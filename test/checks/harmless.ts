/** Tells from the text alone, without asking `check`, that deleting a line changes no behaviour. */

const withoutComments = (text) => text.replace(/\/\*[^]*?\*\/|\/\/.*/g, '');
const squeezed = (line) => withoutComments(line).replace(/\s/g, '');

/** The bodies that `[super …]` leads through, nearest first, as far as the project has them. */
function inheritedBodies(ancestors, identity, body) {
  const bodies: string[] = [];
  const callsSuper = new RegExp(`\\[super\\s+${identity.slice(1)}`);
  for (const ancestor of ancestors) {
    const method = ancestor.methods.get(identity)?.[0];
    if (!method?.declaration.body || !callsSuper.test(bodies.at(-1) ?? body)) continue;
    const { start, end } = method.declaration.body;
    bodies.push(withoutComments(method.file.source.text.slice(start, end)));
  }
  return bodies;
}

/** @param keyOf Gives the key or the member that a line of this kind has. */
export function isHarmlessToDelete({ classes }, { path, name, identity, lines, index, keyOf }) {
  const written = classes.named(name, path);
  const ancestors = written ? classes.ancestorsOf(written) : [];
  const [line, key] = [lines[index], keyOf(lines[index])];
  const rest = withoutComments(lines.toSpliced(index, 1).join('\n'));
  const inherited = inheritedBodies(ancestors, identity, lines.join('\n'));
  if (line.includes('[super '))
    return inherited.length > 0 && inherited.every(isOnlySuper) && isEmpty(inherited.at(-1));

  const isRepeated =
    !/^\s*#|\belse\b/m.test(rest) && rest.split('\n').some((each) => squeezed(each) === squeezed(line));
  const isInherited = !!key && inherited.some((body) => body.split('\n').some((each) => keyOf(each) === key));
  if (isRepeated || isInherited) return true;
  if (identity !== '-copyWithZone:') return false;
  const isPassed = new RegExp(
    `\\binitWith[^;]*:\\s*\\[?(?:self\\.|self->_|_)${key}\\s*(?:copy\\w*)?(?:\\]|\\s\\w+:)`,
  ).test(rest);
  const isCell = [written, ...ancestors].some((each) => /^NS\w*Cell$/.test(each?.superclass ?? ''));
  return isPassed || (isCell && rest.includes('[super copyWithZone:') && /^\s*\w+->\w+\s*= [\w>-]+;/.test(line));
}

const isEmpty = (body) => squeezed(body) === '{}';
const isOnlySuper = (body) => isEmpty(body.replace(/\[super encodeWithCoder:\w+\];/, ''));
