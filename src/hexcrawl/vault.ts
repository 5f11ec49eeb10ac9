/**
 * The hex key (`key.ts`) as the pages of an Obsidian folder.
 *
 * 1. `page-names.ts` names each page, and `link-targets.ts` learns where the links in notes lead.
 * 2. `VaultPages` writes the pages, and `embedded-svg.ts` the picture.
 * 3. `streams/node/write-vault.ts` saves them, and keeps the manifest of `vault-manifest.ts`.
 */

import type { Codec, Output } from '../core/codec.ts';
import { breathing, type Waiting } from '../core/start-late.ts';
import { escapeUnit, listed, printable } from '../core/wording.ts';
import { parseHtml } from '../html/parse-html.ts';
import type { HtmlParser } from '../html/rich-text.ts';
import { markdown, markdownText } from '../html/write-markdown.ts';
import type { MapRecord } from '../map/schema/records.ts';
import { cellName } from '../map/space/geometry.ts';
import { EmbeddedSvg } from './embedded-svg.ts';
import { Gazetteer, type KeyedHex, type KeyedLore, namesOfHex } from './gazetteer.ts';
import { heading, hexContent, type KeyOptions, OFF_THE_MAP } from './key.ts';
import { LinkTargets } from './link-targets.ts';
import { loreContent, loreTitle } from './note-and-lore-content.ts';
import { PageNames } from './page-names.ts';

/** A file of an Obsidian folder. */
export interface VaultFile {
  /** Within the folder, with `/` between its parts. */
  path: string;
  text: string;
}

interface Page<Subject> {
  subject: Subject;
  /** What a link calls it. */
  name: string;
  path: string;
}

const INDEX = 'Index';
const PICTURE = 'map.svg';

const linkTo = (name: string): string => `[[${name}]]`;

function pageText(...parts: string[]): string {
  return `${parts.filter(Boolean).join('\n\n')}\n`;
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

/** The pages of a vault. All get their names first, so that any can link to any other. */
class VaultPages {
  readonly #gazetteer: Gazetteer;
  readonly #hexes: Page<KeyedHex>[] = [];
  readonly #lore: Page<KeyedLore>[] = [];
  readonly #namesByCell = new Map<string, string>();
  readonly #targets = new LinkTargets();

  constructor(gazetteer: Gazetteer) {
    this.#gazetteer = gazetteer;
  }

  *#namePages(): Waiting<void> {
    const gazetteer = this.#gazetteer;
    const names = new PageNames();
    names.claim(INDEX);
    names.claim(PICTURE);
    yield* breathing(gazetteer.hexes(), (hex) => {
      const number = gazetteer.numberOf(hex);
      const name = names.claim(hex.cell ? `Hex ${number}` : OFF_THE_MAP);
      const path = `Hexes/${name}.md`;
      this.#hexes.push({ subject: hex, name, path });
      this.#targets.addHex(hex, number, path);
      if (hex.cell) this.#namesByCell.set(cellName(hex.cell), name);
    });
    for (const entry of gazetteer.lore) {
      const name = names.claim(entry.title ?? '');
      const path = `Lore/${name}.md`;
      this.#lore.push({ subject: entry, name, path });
      this.#targets.addLore(entry, path);
    }
  }

  *files(title: string): Output<VaultFile> {
    yield* this.#namePages();
    for (const page of this.#hexes) yield { path: page.path, text: this.#hexText(page) };
    for (const [at, page] of this.#lore.entries()) yield { path: page.path, text: this.#loreText(page, at) };
    yield { path: `${INDEX}.md`, text: yield* this.#indexText(title) };
  }

  #parserFor(path: string): HtmlParser {
    return (html) => parseHtml(html, this.#targets.from(path));
  }

  #hexText({ subject: hex, path }: Page<KeyedHex>): string {
    const gazetteer = this.#gazetteer;
    const { cell } = hex;
    const aliases = namesOfHex(hex);
    const facts = cell && {
      number: gazetteer.numberOf(hex),
      ...cell,
      terrain: gazetteer.tileAt(cell).terrain,
    };
    const title = aliases.length > 0 ? [heading(1, listed(aliases, 3))] : [];
    const neighbors = cell ? gazetteer.level.geometry.neighbors(cell) : [];
    const near = neighbors.flatMap((other) => this.#namesByCell.get(cellName(other)) ?? []).sort();
    return pageText(
      properties({ ...facts, aliases }),
      markdown([...title, ...hexContent(hex, gazetteer, this.#parserFor(path), 2)]),
      near.length > 0 ? `Next to: ${near.map(linkTo).join(', ')}` : '',
      linkTo(INDEX),
    );
  }

  #loreText({ subject: entry, path }: Page<KeyedLore>, at: number): string {
    const title = loreTitle(entry);
    const children: string[] = [];
    for (let next = at + 1; next < this.#lore.length; next++) {
      const { subject, name } = this.#lore[next] as Page<KeyedLore>;
      if (subject.depth <= entry.depth) break;
      if (subject.depth === entry.depth + 1) children.push(`- ${linkTo(name)}`);
    }
    return pageText(
      properties({ title, type: entry.type ?? 'Information' }),
      markdown([heading(1, title), ...loreContent(entry, this.#parserFor(path), 1)]),
      children.join('\n'),
      linkTo(INDEX),
    );
  }

  *#indexText(title: string): Waiting<string> {
    const hexes: string[] = [];
    yield* breathing(this.#hexes, ({ subject, name }) =>
      hexes.push(`- ${linkTo(name)} ${markdownText(listed(namesOfHex(subject), 3))}`.trimEnd()),
    );
    const lore = this.#lore.map(({ subject, name }) => `${'  '.repeat(subject.depth)}- ${linkTo(name)}`);
    const list = (name: string, lines: string[]): string =>
      lines.length > 0 ? `## ${name}\n\n${lines.join('\n')}` : '';
    return pageText(
      markdown([heading(1, title)]),
      `!${linkTo(PICTURE)}`,
      list('Hexes', hexes),
      list('Lore', lore),
    );
  }
}

/** A page for each keyed hex and each lore entry, an index, and the picture. */
export function vaultWriter(options: KeyOptions): Codec<MapRecord, VaultFile> {
  const { level, onWarning, title = 'Hex key' } = options;
  const gazetteer = new Gazetteer(options);
  const picture = new EmbeddedSvg({ level, onWarning, grid: true, numbers: true });
  return {
    push(record) {
      gazetteer.see(record);
      picture.push(record);
      return [];
    },
    *end() {
      gazetteer.warnOfOtherLevels(options, 'vault');
      yield { path: PICTURE, text: (yield* picture.end()).join('') };
      yield* new VaultPages(gazetteer).files(title);
    },
  };
}
