import { digest } from '../storage.ts';

const MAX_TAGS = 100;

/** A program's tags as the stores keep them. `demand` begins the message for anything but a list of tags. */
export function cacheTagsOf(given: unknown, demand: string): string[] {
  const isTag = (tag: unknown): boolean => typeof tag === 'string' && tag !== '';
  if (Array.isArray(given) && given.length <= MAX_TAGS && given.every(isTag)) {
    return given.map((tag) => digest(`tag ${tag}`));
  }
  throw new TypeError(`cache: ${demand} up to ${MAX_TAGS} tags, each a string that is not empty`);
}
