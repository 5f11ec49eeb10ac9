/** Text from a map enters the page only here, and only as text nodes. */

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

/** A link to another page of the atlas. */
export function link(address: string, text: string): HTMLAnchorElement {
  return element('a', { href: `#${encodeURI(address)}` }, text);
}
