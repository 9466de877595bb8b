/** How the built-in facts are written. */
export interface ClassFacts {
  /** NSObject, if undefined. */
  superclass?: string;
  protocols?: string[];
  initializers?: string[];
  /** Instance selectors that a new member could collide with. One that ends in `=` is a property with a setter. */
  members?: string;
  /** Whole declarations of the properties that a subclass is most likely to restate with another type. */
  properties?: string[];
  classMembers?: string;
  copied?: boolean;
}

export interface ProtocolFacts {
  protocols?: string[];
  required?: string[];
}

export const designated = (...selectors: string[]): string[] =>
  selectors.map((rest) => `- (instancetype)${rest} NS_DESIGNATED_INITIALIZER`);

export const CODER = '- (nullable instancetype)initWithCoder:(NSCoder *)coder NS_DESIGNATED_INITIALIZER';

export const NIB = 'initWithNibName:(nullable NSString *)nibName bundle:(nullable NSBundle *)bundle';
