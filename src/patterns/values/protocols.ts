/** What generated value types adopt and implement. */
export const VALUE_PROTOCOLS = ['NSCopying', 'NSSecureCoding'];

export const valueProtocols = (hasCoding: boolean): string[] => (hasCoding ? VALUE_PROTOCOLS : ['NSCopying']);

export const CODING_SELECTORS = ['+supportsSecureCoding', '-initWithCoder:', '-encodeWithCoder:'];

const PLAIN_SELECTORS = ['-copyWithZone:', '-isEqual:', '-hash', '-description'];

export const VALUE_SELECTORS = [...CODING_SELECTORS, ...PLAIN_SELECTORS];

export const valueSelectors = (hasCoding: boolean): string[] => (hasCoding ? VALUE_SELECTORS : PLAIN_SELECTORS);
