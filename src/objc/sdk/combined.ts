/** The SDKs of several platforms as one. The first that has a name describes it. */
import { unique } from '../../base/text.js';
import type { FactSource, SdkFact, SdkNames } from './facts.js';
import { EITHER_KIT, umbrella } from './frameworks.js';

const isUsable = (fact: SdkFact | undefined) => fact !== undefined && (Array.isArray(fact) || fact.kind !== 'barred');

const isOfKit = (fact: SdkFact | undefined) =>
  !!fact && 'header' in fact && (fact.header === umbrella('UIKit') || fact.header === umbrella('AppKit'));

export function combined(sources: readonly FactSource[]): FactSource {
  const all = (kind: keyof SdkNames) => unique(sources.flatMap((source) => source.names()[kind]));
  return {
    title: sources.map(({ title }) => title).join(' or '),
    names: () => ({ classes: all('classes'), protocols: all('protocols'), values: all('values') }),
    read(key) {
      const source = sources.find((each) => isUsable(each.read(key))) ?? sources.find((each) => each.read(key));
      const fact = source?.read(key);
      const isInBoth = /^<?NS/.test(key) && isOfKit(fact) && sources.every((each) => isOfKit(each.read(key)));
      return isInBoth ? ({ ...fact, header: EITHER_KIT } as SdkFact) : fact;
    },
  };
}
