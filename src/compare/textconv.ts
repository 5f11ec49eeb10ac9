import { detach } from '../core/chunks.ts';
import type { Codec } from '../core/codec.ts';
import { printable } from '../core/wording.ts';
import { MapContext } from '../map/context/map-context.ts';
import type { MapRecord, TileColumnRecord } from '../map/schema/records.ts';
import { RESOURCES } from '../map/schema/values.ts';
import { cellName } from '../map/space/geometry.ts';
import { Things } from '../map/things/things.ts';
import { EARLY_FIELD } from '../map/tiles/tile-column.ts';
import { showValue } from './content.ts';
import { type DiffItem, itemsOf } from './items.ts';
import { readableTextOf, textTellsAll } from './readable-text.ts';
import { shortHash } from './short-hash.ts';

/** A line for each paragraph. Markup that the readable text does not tell is shown as a hash, such as `{3fa2c1d0}`. */
function linesOfHtml(html: string): string[] {
  const { paragraphs, outerMarkup } = readableTextOf(html);
  const lines = paragraphs.map((paragraph) => {
    const { text, html, markupBefore } = paragraph;
    return textTellsAll(paragraph) ? text : `${text} {${shortHash(markupBefore + html)}}`;
  });
  return [outerMarkup.some(Boolean) ? `{${shortHash(JSON.stringify(outerMarkup))}}` : '', ...lines];
}

/** A heading, then each value that is not its default. */
function showItem({ title, cell, entries, htmlPath }: DiffItem): string {
  const values = entries
    .filter(([, , isDefault]) => !isDefault)
    .map(([path, value]) => {
      const lines = path === htmlPath ? linesOfHtml(value) : value.split('\n');
      const text = lines.map((line) => line.split('\t').map(printable).join('\t'));
      return `  ${printable(path)}: ${text.join('\n    ')}\n`;
    });
  return `${title}${cell ? ` at ${cellName(cell)}` : ''}\n${values.join('')}`;
}

/** A stable text of a map, with a line for each tile, for line-based tools to compare. */
export class Textconv implements Codec<MapRecord, string> {
  readonly #context = new MapContext();
  readonly #things = new Things();
  /** Items whose order in the file means nothing. They are sorted, and come last. */
  readonly #unordered: string[] = [];

  *push(record: MapRecord): Generator<string> {
    this.#context.see(record);
    this.#things.see(record);
    const { extraLayer } = this.#context;
    for (const item of itemsOf(record, { extraLayer, cellOf: (thing) => this.#things.cellOf(thing) })) {
      if (item.ordered) yield showItem(item);
      else this.#unordered.push(detach(showItem(item)));
    }
    if (record.kind === 'tileColumn') yield this.#showTiles(record);
  }

  end(): string[] {
    return this.#unordered.sort();
  }

  #showTiles(tiles: TileColumnRecord): string {
    const { column, terrain, elevation, icy, gmOnly, colors, earlyField } = tiles;
    const resources = RESOURCES.map((name) => [`, ${name} `, tiles[name]] as const);
    let text = '';
    let name = '';
    for (let row = 0; row < terrain.length; row++) {
      if (row === 0 || terrain[row] !== terrain[row - 1])
        name = printable(this.#context.nameOf(terrain[row]));
      text += `tile ${column},${row}: ${name}, elevation ${elevation[row]}`;
      if (icy[row]) text += ', icy';
      if (gmOnly[row]) text += ', GM-only';
      for (const [label, amounts] of resources) if (amounts[row]) text += label + amounts[row];
      if (colors.has(row)) text += `, color ${showValue(colors.get(row))}`;
      if (earlyField && earlyField[row] !== EARLY_FIELD) text += `, earlyField ${earlyField[row]}`;
      text += '\n';
    }
    return text;
  }
}
