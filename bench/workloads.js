// What every contender serves. This file imports nothing, so that it adds nothing to a server's start-up.

export const ORIGINS = ['https://app.example', 'https://admin.example'];

/** The five middleware of the api workload: each sets one request attribute and one response header. */
export const LAYERS = ['one', 'two', 'three', 'four', 'five'].map((word) => ({
  attribute: word,
  header: `x-layer-${word}`,
  value: `value-${word}`,
}));

export const hello = () => ({ hello: 'world' });

/** A pattern in the colon syntax of the peers. */
export const withColons = (path) => path.replace(/\{(\w+)\}/g, ':$1');

export const namesIn = (path) => [...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => name);
