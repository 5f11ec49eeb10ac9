import { Parser } from 'htmlparser2';
import type { RichTag, RichText } from './rich-text.ts';

const TAGS = new Map<string, RichTag>([
  ...(
    ['p', 'br', 'b', 'i', 'u', 'ul', 'ol', 'li', 'blockquote', 'table', 'caption', 'tr', 'th', 'td'] as const
  ).map((tag) => [tag, tag] as const),
  ...['div', 'pre', 'hr', 'dt', 'dd', 'center', 'section'].map((tag) => [tag, 'p'] as const),
  ...['h1', 'h2', 'h3', 'h4', 'h5', 'h6'].map((tag) => [tag, 'h'] as const),
  ['strong', 'b'],
  ['em', 'i'],
]);
const UNSEEN = /^(script|style|template|title|iframe|object|noscript|svg|math)$/;
const DEEPEST = 40;

/** Keeps the words and plain formatting of HTML. A link's address and a picture's description become text. */
export function parseHtml(html: string): RichText[] {
  const root: RichText[] = [];
  const open = [{ content: root, after: '', verbatim: false }];
  const top = (): (typeof open)[number] => open.at(-1) as (typeof open)[number];
  const addText = (text: string): void => {
    const { content } = top();
    const last = content.length > Number(content !== root) ? content.at(-1) : undefined;
    if (typeof last === 'string') content[content.length - 1] = last + text;
    else if (text !== '') content.push(text);
  };
  const parser = new Parser({
    onopentag(name, { href = '', alt, style = '' }) {
      const styled = /font-weight:\s*bold/.test(style)
        ? 'b'
        : /font-style:\s*italic/.test(style)
          ? 'i'
          : undefined;
      const tag = open.length < DEEPEST ? (TAGS.get(name) ?? styled) : undefined;
      if (name === 'img') addText(alt ? `[picture: ${alt}]` : '[picture]');
      const node: RichText | undefined = tag && [tag];
      if (node) top().content.push(node);
      const content = UNSEEN.test(name) ? [] : (node ?? top().content);
      open.push({
        content,
        after: name === 'a' && /^https?:/i.test(href) ? ` (${href})` : '',
        verbatim: top().verbatim || name === 'pre',
      });
    },
    ontext(text) {
      for (const [index, line] of (top().verbatim ? text.split('\n') : [text]).entries()) {
        if (index > 0) top().content.push(['br']);
        addText(line.replace(/[ \t\r\n]+/g, ' '));
      }
    },
    onclosetag() {
      addText((open.length > 1 && open.pop()?.after) || '');
    },
  });
  parser.end(html);
  return root;
}
