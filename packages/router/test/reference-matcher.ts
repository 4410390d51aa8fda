// A slow matcher that shares nothing with the router's: each form of a route becomes one regular expression, and all
// are tried. A route is a list of segment kinds, so that no pattern needs parsing.

/** How a kind is written, what it matches, and how specific it is. `#` is the segment's index. */
export const KINDS = {
  a: { written: 'a', source: 'a', rank: 0 },
  b: { written: 'b', source: 'b', rank: 0 },
  seven: { written: '7', source: '7', rank: 0 },
  int: { written: '{p#:int}', source: '(?<p#>[0-9]+)', rank: 1 },
  alnum: { written: '{p#:alnum}', source: '(?<p#>[0-9A-Za-z]+)', rank: 1 },
  version: { written: 'v{p#}', source: 'v(?<p#>[^/]+)', rank: 1 },
  file: { written: '{p#}.{q#}', source: '(?<p#>[^/]+)\\.(?<q#>[^/]+)', rank: 1 },
  plain: { written: '{p#}', source: '(?<p#>[^/]+)', rank: 2 },
  colon: { written: ':c#', source: '(?<c#>[^/]+)', rank: 2 },
};
const REST_RANK = 3;

export function patternOf({ segments, hasRest }) {
  const written = segments.map(({ kind, isOptional }, index) => {
    const text = `/${KINDS[kind].written.replaceAll('#', index)}`;
    return isOptional ? `[${text}]` : text;
  });
  return written.join('') + (hasRest ? '/{rest*}' : '') || '/';
}

function formsOf(segments, index = 0) {
  if (index === segments.length) return [{ source: '', rank: '' }];
  const { source, rank } = KINDS[segments[index].kind];
  const later = formsOf(segments, index + 1);
  const taken = later.map((form) => ({
    source: `/${source.replaceAll('#', index)}${form.source}`,
    rank: rank + form.rank,
  }));
  return segments[index].isOptional ? [...taken, ...later] : taken;
}

/** The matches that nothing beats, for a path with no escape or trailing slash. More than one is a tie. */
export function bestMatches(routes, method, path) {
  const matches = routes
    .filter((route) => route.method === method || route.method === '*')
    .flatMap((route) =>
      formsOf(route.segments).flatMap(({ source, rank }) => {
        const found = new RegExp(`^${source}${route.hasRest ? '(?:/(?<rest>.*))?' : ''}$`).exec(
          path === '/' ? '' : path,
        );
        if (found === null) return [];
        const params = { ...found.groups, ...(route.hasRest && { rest: found.groups.rest ?? '' }) };
        return [{ name: route.name, params, rank: rank + (route.hasRest ? REST_RANK : '') }];
      }),
    );
  const [best] = matches.map(({ rank }) => rank).sort();
  return matches.filter(({ rank }) => rank === best).map(({ name, params }) => ({ name, params }));
}
