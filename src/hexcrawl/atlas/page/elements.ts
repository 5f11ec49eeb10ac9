/** Text from a map enters the page only here, and only as text nodes. */
import type { RichText } from '../../../html/rich-text.ts';

type Child = Node | string | false | undefined;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Child | Child[])[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  for (const child of children.flat()) if (child) made.append(child);
  return made;
}

export function richNodes(content: readonly RichText[]): (Node | string)[] {
  return content.map((node) => {
    if (typeof node === 'string') return node;
    const [tag, ...inner] = node;
    return element(tag === 'h' ? 'h4' : tag, {}, richNodes(inner));
  });
}

export function richWords(content: readonly RichText[]): string {
  return content
    .map((node) =>
      typeof node === 'string' ? node : richWords(node.slice(1)) + (/^[biu]$/.test(node[0]) ? '' : ' '),
    )
    .join('');
}
