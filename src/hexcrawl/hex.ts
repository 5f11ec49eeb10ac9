import type { Codec } from '../core/codec.ts';
import type { HtmlParser } from '../html/rich-text.ts';
import { withHtmlParser } from '../html/with-parser.ts';
import { plainText } from '../html/write-text.ts';
import { CellFinder, type CellName } from '../map/context/cell-finder.ts';
import { ChosenLevel, type LevelOptions } from '../map/context/chosen-level.ts';
import type { MapRecord } from '../map/schema/records.ts';
import { type Cell, compareCells } from '../map/space/geometry.ts';
import { noteContent } from '../map/things/note-content.ts';
import { touchesCell } from '../map/things/outline.ts';
import { isPlaced, type PlacedRecord } from '../map/things/placement.ts';
import { type Tile, tileAt } from '../map/tiles/tile.ts';
import type { TwoPass } from '../model/two-pass.ts';

export interface HexThing {
  name: string;
  type?: string;
  layer?: string;
  gmOnly: boolean;
}

/** Everything in one cell. */
export interface Hex extends Cell {
  /** As the application prints it. */
  number: string;
  tile: Tile;
  extraTerrain: HexThing[];
  features: HexThing[];
  labels: HexThing[];
  /** Those that pass through the cell, or cover its centre. A shape's name is its tags. */
  shapes: HexThing[];
  /** `text` is plain, and ends with the note's tables. */
  notes: { title: string; text: string }[];
}

export function hexReader(name: CellName, options: LevelOptions): TwoPass<MapRecord, Hex> {
  const survey = new CellFinder([name], options);
  function reader(cell: Cell, parseHtml: HtmlParser): Codec<MapRecord, Hex> {
    const level = new ChosenLevel(options);
    const { context } = level;
    const things: Omit<Hex, keyof Cell | 'number' | 'tile'> = {
      extraTerrain: [],
      features: [],
      labels: [],
      shapes: [],
      notes: [],
    };
    let tile: Tile | undefined;
    function see(record: PlacedRecord): void {
      const own = level.cellOf(record);
      if (
        !own ||
        !(record.kind === 'shape' ? touchesCell(record, level.geometry, cell) : compareCells(own, cell) === 0)
      )
        return;
      if (record.kind === 'note')
        things.notes.push({ title: record.title ?? '', text: plainText(noteContent(record, parseHtml)) });
      else if (record.kind === 'extraTerrain')
        things.extraTerrain.push({
          name: record.name ?? '',
          layer: context.extraLayer,
          gmOnly: record.gmOnly === true,
        });
      else {
        const text =
          record.kind === 'feature'
            ? record.label?.text
            : record.kind === 'label'
              ? record.text
              : record.tags;
        things[`${record.kind}s`].push({
          name: text ?? '',
          ...('type' in record && { type: record.type }),
          layer: record.mapLayer,
          gmOnly: record.isGMOnly === true,
        });
      }
    }
    return {
      push(record) {
        level.see(record);
        if (isPlaced(record)) see(record);
        else if (record.kind === 'tileColumn' && level.current && record.column === cell.column) {
          tile = tileAt(record, cell.row, context.nameOf(record.terrain[cell.row]));
        }
        return [];
      },
      end: () => [{ ...cell, number: context.numbers.format(cell), tile: tile as Tile, ...things }],
    };
  }
  return {
    survey,
    edit() {
      const cell = survey.findOnMap(name);
      return withHtmlParser((parse) => reader(cell, parse));
    },
  };
}
