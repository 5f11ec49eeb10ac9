import { folded } from '../core/nearest.ts';

/** Gives each page a name that Obsidian and every file system take, and that no other page has in any case. */
export class PageNames {
  readonly #taken = new Set<string>();

  claim(title: string): string {
    const safe = title
      .normalize('NFC')
      .replace(/[\p{Cc}\p{Cf}\p{Cs}#|^:%[\]\\/*?"<>$`=]|\s/gu, ' ')
      .replace(/ +/g, ' ');
    const stem =
      [...safe]
        .slice(0, 50)
        .join('')
        .replace(/^[. ]+|[. ]+$/g, '') || 'Untitled';
    const base = /^(con|prn|aux|nul|com\d|lpt\d)\s*(\.|$)/i.test(stem) ? `_${stem}` : stem;
    let name = base;
    for (let count = 2; this.#taken.has(folded(name)); count++) name = `${base} ${count}`;
    this.#taken.add(folded(name));
    return name;
  }
}
