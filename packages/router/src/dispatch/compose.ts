import { CorsPolicy } from '@shallot/cors/internal';
import { sharesLayer } from '@shallot/middleware/internal';
import { closeDefaults } from '../processor/response-object.ts';
import type { Layer } from '../table/chain-layer.ts';
import type { Chain, Entry, Place } from '../table/entry.ts';
import { type Expected, Link, lastLink, type Rematch } from './link.ts';

/**
 * Joins an entry's layers and a CORS policy into one handler. It leaves out the `entered` middleware, which the request
 * passed before it was matched again.
 */
export function compose(
  entry: Entry,
  policy: CorsPolicy | undefined,
  entered: readonly Layer[],
  rematch: Rematch,
): Chain {
  for (const { defaults } of entry.routers) closeDefaults(defaults);
  // All CORS policies share one key, so a request that is matched again keeps its first policy. That is the one that
  // answered the browser's preflight.
  const cors: Layer[] = policy
    ? [
        {
          run: policy.process.bind(policy),
          name: 'cors',
          key: CorsPolicy,
          owner: 'router',
          isShared: sharesLayer(policy),
        },
      ]
    : [];
  const keys = new Set(entered.map(({ key }) => key));
  const layers = [...entry.edgeLayers, ...cors, ...entry.layers].filter(
    (layer) => !keys.has((layer.standsFor ?? layer).key),
  );

  // For each layer, and for the endpoint after them, this lists who holds the request there and what it has entered.
  const places: Place[] = [];
  for (const layer of [...layers, undefined]) {
    const before = places.at(-1)?.entered ?? entered;
    const isRouters = layer?.owner !== undefined;
    places.push(isRouters ? { holder: 'router', entered: [...before, layer] } : { holder: 'route', entered: before });
  }
  // A new step costs a copy of the request, so one is made only at or right after a middleware that runs for any route.
  // The first layer needs none, because matching has just made one.
  const ownPlaceAt = (index: number): Place | undefined =>
    index > 0 && [places[index - 1]?.holder, places[index]?.holder].includes('router') ? places[index] : undefined;
  const expectedAt = (index: number): Expected | undefined => {
    const before = places[index - 1];
    return before?.holder === 'router' ? { entry, entered: before.entered, rematch } : undefined;
  };

  const { length } = layers;
  const handler = layers.reduceRight(
    (next, layer, index) => new Link(layer, next, ownPlaceAt(index), expectedAt(index)),
    length === 0 ? entry.endpoint : lastLink(entry.endpoint, ownPlaceAt(length), expectedAt(length)),
  );
  return { handler, ...(places[0] as Place) };
}
