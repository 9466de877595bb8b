/** The indentation that a partial gets from the line that includes it. */

/** Stands for it in the fixed texts of the built-in partials. */
export const MARGIN = '\u0001';

export const withMargin = (text: string, margin: string): string => text.split(MARGIN).join(margin);

/** For text that has been rendered without it. */
export const indent = (text: string, margin: string): string =>
  margin ? text.replace(/(?<![^\n])(?=[^])/g, margin) : text;
