import { readFileSync } from 'node:fs';
import { WHOLE_MESSAGES } from './whole-messages.ts';

const page = readFileSync(new URL('../../docs/troubleshooting.md', import.meta.url), 'utf8');

/** The messages that the troubleshooting page quotes, by the heading that they stand under. */
export const QUOTES = new Map(
  page
    .split(/^#+ /m)
    .map((section) => [
      section.split('\n', 1)[0].replaceAll('`', ''),
      [...section.matchAll(/^```text\n(.*?)\n```/gms)].flatMap(([, lines]) => lines.split('\n')),
    ])
    .filter(([, quotes]) => quotes.length > 0),
);

/** The section whose messages only a browser gives. */
export const IN_A_BROWSER = 'CORS blocks the request';

/** A section's quotes, short or whole, that none of the real messages holds. In a quote, `…` stands for any text. */
export function misquoted(heading, messages) {
  const patternOf = (quote) => new RegExp(quote.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&').replaceAll('…', '.*'));
  const quotes = [...QUOTES.get(heading), ...(WHOLE_MESSAGES[heading] ?? [])];
  return quotes.filter((quote) => !messages.some((message) => patternOf(quote).test(message)));
}
