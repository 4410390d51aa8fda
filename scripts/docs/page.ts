// Reads the links and anchors of a Markdown, HTML or SVG file.
import { basename, extname } from 'node:path';
import GithubSlugger from 'github-slugger';
import MarkdownIt from 'markdown-it';
import { type DefaultTreeAdapterTypes, parse } from 'parse5';

export interface Link {
  /** The address as the page has it. */
  readonly url: string;
  readonly text: string;
  /** Whether a browser fetches it without a click, as it does a picture or a script. */
  readonly isLoaded: boolean;
  /** The second-level heading that it stands under. */
  readonly section: string | undefined;
}

export interface Page {
  readonly title: string | undefined;
  readonly links: readonly Link[];
  readonly anchors: ReadonlySet<string>;
}

const markdown = new MarkdownIt({ html: true });

function* elementsIn(parent: DefaultTreeAdapterTypes.ParentNode): Generator<DefaultTreeAdapterTypes.Element> {
  for (const node of parent.childNodes) {
    if (!('tagName' in node)) continue;
    yield node;
    yield* elementsIn(node);
  }
}

function textOf(node: DefaultTreeAdapterTypes.ChildNode): string {
  if ('value' in node) return node.value;
  return 'childNodes' in node ? node.childNodes.map(textOf).join('') : '';
}

/** The extension that says how a file is read. `llms.txt` is Markdown in spite of its name. */
export function formatOf(path: string): string {
  return basename(path) === 'llms.txt' ? '.md' : extname(path);
}

/** Parses a file's text. Headings in Markdown get the anchors that GitHub gives them. */
export function parsePage(path: string, text: string): Page {
  const isMarkdown = formatOf(path) === '.md';
  const slugger = new GithubSlugger();
  const links: Link[] = [];
  const anchors = new Set<string>();
  let title: string | undefined;
  let section: string | undefined;

  for (const element of elementsIn(parse(isMarkdown ? markdown.render(text) : text))) {
    const { tagName, attrs } = element;
    if (tagName === 'h1') title ??= textOf(element);
    if (tagName === 'h2') section = textOf(element);
    if (isMarkdown && /^h[1-6]$/.test(tagName)) anchors.add(slugger.slug(textOf(element)));
    for (const { name, value } of attrs) {
      if (name === 'id') anchors.add(value);
      if (name === 'href' || name === 'src')
        links.push({ url: value, text: textOf(element), isLoaded: tagName !== 'a', section });
    }
  }
  return { title, links, anchors };
}
