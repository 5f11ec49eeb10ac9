/** Where a link in a note leads. */

import type { Attributes } from './css.ts';

export function isWebAddress(href: string): boolean {
  return /^(https?:\/\/|mailto:)\S/i.test(href);
}

/**
 * The page that a link names. Obsidian pastes it in `data-href`. In `href`, both `Old%20Mill` and
 * `obsidian://open?vault=Vale&file=Old%20Mill` name `Old Mill`.
 */
export function linkedPageOf({ href = '', 'data-href': page }: Attributes): string {
  if (page !== undefined) return page;
  const name = /^obsidian:.*[?&]file=([^&]*)/.exec(href.trim())?.[1] ?? href.trim();
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

/** The titles that a page's name may stand for: itself, and `Old_Mill` if it is `Places/Old_Mill.md#Cellar`. */
export function titlesMeantBy(page: string): string[] {
  const file = (page.split('#')[0] as string).split('/').at(-1) as string;
  return [page, file.replace(/\.(md|html?)$/i, '')];
}
