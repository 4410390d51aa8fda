import { type Histogram, type MeterProvider, metrics } from '@opentelemetry/api';

/** The name of the tracer and the meter. */
export const SCOPE = 'shallot';

const DURATION_BUCKETS = [0.005, 0.01, 0.025, 0.05, 0.075, 0.1, 0.25, 0.5, 0.75, 1, 2.5, 5, 7.5, 10];

const histograms = new WeakMap<MeterProvider, Histogram>();

/** The histogram of the provider that is registered now. One made before the SDK starts would stay mute for ever. */
export function durationHistogram(): Histogram {
  const provider = metrics.getMeterProvider();
  const known = histograms.get(provider);
  if (known !== undefined) return known;
  const histogram = provider.getMeter(SCOPE).createHistogram('http.server.request.duration', {
    description: 'Duration of HTTP server requests.',
    unit: 's',
    advice: { explicitBucketBoundaries: DURATION_BUCKETS },
  });
  histograms.set(provider, histogram);
  return histogram;
}
