/** What every generated value type adopts and implements. */
export const VALUE_PROTOCOLS = ['NSCopying', 'NSSecureCoding'];

export const CODING_SELECTORS = ['+supportsSecureCoding', '-initWithCoder:', '-encodeWithCoder:'];

export const VALUE_SELECTORS = [...CODING_SELECTORS, '-copyWithZone:', '-isEqual:', '-hash', '-description'];
