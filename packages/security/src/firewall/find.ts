import { isThenable } from '@shallot/http/internal';
import { PIECE, squeezed } from './bounded-pattern.ts';
import type { BuiltInRule, FirewallRule, FirewallSettings } from './options.ts';
import { percentDecoded, type Samples, type Spelling } from './samples.ts';
import type { Work } from './work.ts';

/** The rule that matched a sample, and the start of that sample's field name. */
export interface Finding {
  readonly rule: string;
  readonly field: string | undefined;
}

/** Even the shortest sample costs as much as this many characters. */
const SAMPLE_COST = 16;
/** Most names and many values are one short word, in which no built-in rule can match. */
const WORD = /^\w{1,64}$/;
/** A body can repeat a text this short a million times, and starting each search would then take seconds. */
const SHORT = 64;
const MOST_REMEMBERED = 65_536;

/** The first sample that a rule matches. */
export function* findIn(samples: Samples, { builtInRules, textRules }: FirewallSettings): Work<Finding | undefined> {
  const harmless = new Set<string>();
  for (const sample of samples) {
    if (typeof sample === 'number') {
      yield sample;
      continue;
    }
    const [text, field] = sample;
    yield SAMPLE_COST + text.length;
    if (text === '') continue;
    const isShort = text.length <= SHORT;
    const needsSearch = builtInRules.length > 0 && !(isShort && (WORD.test(text) || harmless.has(text)));
    if (!needsSearch && textRules.length === 0) continue;

    // Decoded once more, for code further in that decodes twice.
    const decoded = text.includes('%') ? yield* percentDecoded(text) : text;
    const spellings = decoded === text ? [text] : [text, decoded];
    const rule =
      (needsSearch ? yield* firstMatching(builtInRules, spellings) : undefined) ??
      textRules.find((own) => spellings.some((spelling) => ruleMatches(own, spelling)));
    if (rule !== undefined) return { rule: rule.name, field: field?.slice(0, 100) };
    if (harmless.size === MOST_REMEMBERED) harmless.clear();
    if (needsSearch && isShort) harmless.add(text);
  }
  return undefined;
}

function* firstMatching(rules: readonly BuiltInRule[], texts: string[]): Work<BuiltInRule | undefined> {
  const spellings: Spelling[] = [];
  for (const text of texts) spellings.push({ text, plain: yield* squeezed(text) });
  for (const rule of rules) {
    for (const spelling of spellings) {
      if (spelling.text.length > PIECE) yield spelling.text.length;
      if (yield* rule.search(spelling)) return rule;
    }
  }
  return undefined;
}

function ruleMatches(rule: FirewallRule, text: string): boolean {
  const result = rule.matchesText?.(text);
  if (isThenable(result)) throw new TypeError(`firewall: matchesText of ${rule.name} must not be async`);
  return Boolean(result);
}
