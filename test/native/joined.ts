/** One implementation file in place of all of them, which compiles several times faster. */
export function joined(files) {
  const sources = Object.keys(files).filter((name) => name.endsWith('.m'));
  const headers = Object.entries(files).filter(([name]) => !sources.includes(name));
  return { ...Object.fromEntries(headers), 'All.m': sources.map((name) => files[name]).join('\n') };
}
