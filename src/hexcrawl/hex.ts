import type { Codec } from '../core/codec.ts';
import type { WarningOptions } from '../core/error.ts';
import { withHeadingsFrom, withoutTitle } from '../html/headings.ts';
import type { HtmlParser } from '../html/rich-text.ts';
import { withHtmlParser } from '../html/with-parser.ts';
import { plainText } from '../html/write-text.ts';
import { CellFinder, type CellName } from '../map/context/cell-finder.ts';
import { ChosenLevel, type LevelOptions } from '../map/context/chosen-level.ts';
import type { MapRecord } from '../map/schema/records.ts';
import { type Cell, compareCells } from '../map/space/geometry.ts';
import { isPlaced, type PlacedRecord } from '../map/things/kinds.ts';
import { givenName } from '../map/things/naming.ts';
import { noteContent } from '../map/things/note-content.ts';
import { touchesCell } from '../map/things/shape-cells.ts';
import { type Tile, tileAt } from '../map/tiles/tile.ts';
import type { TwoPass } from '../model/two-pass.ts';

export interface HexThing {
  name: string;
  type?: string;
  layer?: string;
  /** Whether a player copy lacks it or its name: by its flag, its layer or fog. */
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
  notes: { title: string; text: string; gmOnly?: boolean }[];
}

function isInCell(record: PlacedRecord, level: ChosenLevel, cell: Cell): boolean {
  if (record.kind === 'shape') return level.holds(record) && touchesCell(record, level.geometry, cell);
  const own = level.cellOf(record);
  return own !== undefined && compareCells(own, cell) === 0;
}

export function hexReader(name: CellName, options: LevelOptions & WarningOptions): TwoPass<MapRecord, Hex> {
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
      if (!isInCell(record, level, cell)) return;
      // The part of a shape that lies in a fogged cell is cut, even if the rest stays.
      const gmOnly = level.things.isGmOnly(record) || (record.kind === 'shape' && tile?.gmOnly === true);
      const name = givenName(record);
      if (record.kind === 'note') {
        const content = withHeadingsFrom(1, withoutTitle(noteContent(record, parseHtml), name));
        things.notes.push({ title: name, text: plainText(content, 'terminal'), gmOnly });
        return;
      }
      const list = record.kind === 'extraTerrain' ? things.extraTerrain : things[`${record.kind}s`];
      const layer = level.things.layerOf(record);
      list.push({ name, ...('type' in record && { type: record.type }), layer, gmOnly });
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
      end() {
        level.warnOfOthers(options, 'This is the cell of');
        return [{ ...cell, number: context.numbers.format(cell), tile: tile as Tile, ...things }];
      },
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
