import { CorsPolicy } from '@shallot/cors/internal';
import { sharesLayer } from '@shallot/middleware/internal';
import { closeDefaults } from '../processor/response-object.ts';
import type { Layer } from '../table/chain-layer.ts';
import type { Chain, Entry, Place } from '../table/entry.ts';
import { type Expected, Link, lastLink, type Rematch } from './link.ts';

/** Composes an entry's chain under a CORS policy, without the middleware that a request has entered. */
export function compose(
  entry: Entry,
  policy: CorsPolicy | undefined,
  entered: readonly Layer[],
  rematch: Rematch,
): Chain {
  for (const { defaults } of entry.routers) closeDefaults(defaults);
  // One key for all policies: the first decides, since it is the one that the browser's preflight met.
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

  // Each layer has a place, and so has the endpoint after them.
  const places: Place[] = [];
  for (const layer of [...layers, undefined]) {
    const before = places.at(-1)?.entered ?? entered;
    const isRouters = layer?.owner !== undefined;
    places.push(isRouters ? { holder: 'router', entered: [...before, layer] } : { holder: 'route', entered: before });
  }
  // The first layer runs at the step of the match itself, and a route's layers share one step.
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
