import type { Codec } from '../core/codec.ts';
import { folded } from '../core/nearest.ts';
import { escapeUnit, listed, printable } from '../core/wording.ts';
import type { HtmlParser } from '../html/rich-text.ts';
import { markdown, markdownText } from '../html/write-text.ts';
import type { MapRecord } from '../map/schema/records.ts';
import { type Cell, cellName } from '../map/space/geometry.ts';
import { Gazetteer, loreContent, namesOfHex } from './gazetteer.ts';
import { hexMarkdown, type KeyOptions, OFF_THE_MAP, section } from './key.ts';
import { WholeSvg } from './whole-svg.ts';

/** A file of an Obsidian folder. */
export interface VaultFile {
  /** Within the folder, with `/` between its parts. */
  path: string;
  text: string;
}

/** Gives each page a name that Obsidian and every file system take, and that no other page has in any case. */
class PageNames {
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

/** JSON is YAML in which every string is quoted. Obsidian would take `[[` in a property for a link. */
function properties(values: Record<string, unknown>): string {
  const spelled = (value: unknown): string =>
    printable(JSON.stringify(value)).replace(/[<\ufffe\uffff]/g, escapeUnit);
  const plain = (text: string): string => text.replace(/\[(?=\[)/g, '[ ');
  const lines = Object.entries(values).map(
    ([key, value]) =>
      `${key}: ${spelled(typeof value === 'string' ? plain(value) : Array.isArray(value) ? value.map(plain) : value)}`,
  );
  return `---\n${lines.join('\n')}\n---`;
}

/** A page for each keyed hex and each lore entry, an index, and the picture. */
export function vaultWriter(options: KeyOptions, parseHtml: HtmlParser): Codec<MapRecord, VaultFile> {
  const gazetteer = new Gazetteer(options);
  const picture = new WholeSvg({
    level: options.level,
    onWarning: options.onWarning,
    grid: true,
    numbers: true,
  });
  const names = new PageNames();
  const index = names.claim('Index');
  names.claim('map.svg');

  function* hexPages(): Generator<VaultFile, string[]> {
    const { geometry, context } = gazetteer.level;
    const hexes = gazetteer.hexes();
    const keyOf = (cell: Cell | undefined): string => (cell ? cellName(cell) : '');
    const pages = new Map(
      hexes.map(({ cell }) => [
        keyOf(cell),
        names.claim(cell ? `Hex ${context.numbers.format(cell)}` : OFF_THE_MAP),
      ]),
    );
    const entries: string[] = [];
    for (const hex of hexes) {
      const { cell } = hex;
      const [page, aliases] = [pages.get(keyOf(cell)), namesOfHex(hex)];
      const title = markdownText(listed(aliases, 3));
      const near = (cell ? geometry.neighbors(cell) : [])
        .flatMap((other) => pages.get(keyOf(other)) ?? [])
        .sort();
      const text = section(
        properties(
          cell
            ? {
                number: context.numbers.format(cell),
                ...cell,
                terrain: gazetteer.tileAt(cell).terrain,
                aliases,
              }
            : { aliases },
        ),
        title && `# ${title}`,
        ...hexMarkdown(hex, gazetteer, parseHtml, '##'),
        near.length > 0 ? `Next to: ${near.map((name) => `[[${name}]]`).join(', ')}` : '',
        `[[${index}]]`,
      );
      yield { path: `Hexes/${page}.md`, text };
      entries.push(`- [[${page}]] ${title}`.trimEnd());
    }
    return entries;
  }

  function* lorePages(): Generator<VaultFile, string[]> {
    const { lore } = gazetteer;
    const pages = lore.map(({ title = '' }) => names.claim(title));
    for (const [at, entry] of lore.entries()) {
      const within: string[] = [];
      for (let next = at + 1; (lore[next]?.depth ?? 0) > entry.depth; next++)
        if (lore[next]?.depth === entry.depth + 1) within.push(`- [[${pages[next]}]]`);
      const title = entry.title?.trim() || 'Untitled';
      const text = section(
        properties({ title, type: entry.type ?? 'Information' }),
        `# ${markdownText(title)}`,
        markdown(loreContent(entry, parseHtml)),
        within.join('\n'),
        `[[${index}]]`,
      );
      yield { path: `Lore/${pages[at]}.md`, text };
    }
    return lore.map(({ depth }, at) => `${'  '.repeat(depth)}- [[${pages[at]}]]`);
  }

  return {
    push(record) {
      gazetteer.see(record);
      picture.push(record);
      return [];
    },
    *end() {
      yield { path: 'map.svg', text: picture.end().join('') };
      const lists = { Hexes: yield* hexPages(), Lore: yield* lorePages() };
      const sections = Object.entries(lists).flatMap(([heading, entries]) =>
        entries.length > 0 ? [`## ${heading}`, entries.join('\n')] : [],
      );
      yield {
        path: `${index}.md`,
        text: section(`# ${markdownText(options.title ?? 'Hex key')}`, '![[map.svg]]', ...sections),
      };
    },
  };
}
