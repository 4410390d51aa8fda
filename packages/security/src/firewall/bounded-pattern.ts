/**
 * One pattern for several alternatives, none of which may repeat anything without a bound. The work at each position
 * of a text then has a ceiling, so a search takes linear time whatever the text.
 */
export function boundedPattern(...alternatives: string[]): RegExp {
  const source = alternatives.join('|');
  const operators = source.replace(/\\./g, '_').replace(/\[[^\]]*\]/g, '_');
  if (/[*+]|,\}/.test(operators)) throw new SyntaxError(`a repeat has no upper bound in ${source}`);
  return new RegExp(source);
}

/** Lower case, with each run of white space and control characters as one space, so padding cannot pass a bound. */
export function squeezed(text: string): string {
  return text
    .toLowerCase()
    .replace(/[\s\p{Cc}]{2,}|[^\S ]|\p{Cc}/gu, ' ')
    .trim();
}
