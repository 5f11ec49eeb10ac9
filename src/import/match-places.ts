/** Finds the place on the map that each row of a table is about. */

import { increment } from '../core/wording.ts';
import { nameKeyOf, typeKeyOf } from '../formats/csv/row-stamp.ts';
import { type Cell, cellName } from '../map/space/geometry.ts';
import type { WxxMap } from '../model/wxx-map.ts';
import type { PlaceRow } from './place-rows.ts';
import { sameCell } from './row-cells.ts';
import { type Place, pairSketches, type Sketch, sketchOf } from './sketches.ts';
import { isUnstampedExport, type TableLayout } from './table-layout.ts';

const KINDS = ['feature', 'label'] as const;
const NO_SHIFT: Cell = { column: 0, row: 0 };

type Pairs = Map<PlaceRow, Place>;

export interface Matches {
  places: Pairs;
  /** The rows that have only their type in common with their place. */
  guessed: PlaceRow[];
  /** How far the map's places have moved together since the export, as in a resize. */
  shift: Cell | undefined;
}

export const shifted = (cell: Cell | undefined, by = NO_SHIFT): Cell | undefined =>
  cell && { column: cell.column + by.column, row: cell.row + by.row };

/** A row's place as the row wants it, which is also how an earlier import of this table has left it. */
function asWanted(row: PlaceRow, shift: Cell): Sketch {
  const { uuid, stamp, edits, cell, cellIs } = row;
  return {
    uuid,
    nameKey: stamp && edits.name === undefined ? stamp.nameKey : nameKeyOf(edits.name ?? ''),
    typeKey: stamp && edits.type === undefined ? stamp.typeKey : typeKeyOf(edits.type ?? ''),
    cell: cellIs === 'untouched' || cellIs === 'unsure' ? shifted(cell, shift) : cell,
  };
}

/** A row's place as it was exported, as far as the row shows that. */
function asExported(row: PlaceRow, shift: Cell): Sketch {
  const wanted = asWanted(row, shift);
  const { nameKey, typeKey } = row.stamp ?? wanted;
  return { ...wanted, nameKey, typeKey, cell: shifted(row.formerCell, shift) ?? wanted.cell };
}

function isEditedInWhatItIsKnownBy({ edits, cellIs }: PlaceRow): boolean {
  return cellIs === 'chosen' || edits.name !== undefined || edits.type !== undefined;
}

/** One look for the places of some rows. */
interface Search {
  rows: readonly PlaceRow[];
  sketch(row: PlaceRow): Sketch;
  /** @default 'sure' */
  clues?: 'sure' | 'likely';
  /** How a place appears to this search. It gives nothing for one that is not to be found. */
  view?(sketch: Sketch, place: Place): Sketch | undefined;
}

class PlaceMatcher {
  readonly #rows: readonly PlaceRow[];
  readonly #layout: TableLayout;
  readonly #sketches: Map<Place, Sketch>;

  constructor(map: WxxMap, rows: readonly PlaceRow[], layout: TableLayout) {
    // However the user has sorted them, twins come in the order that they have on the map.
    this.#rows = rows.toSorted(
      (a, b) => (a.stamp?.serial ?? Number.MAX_VALUE) - (b.stamp?.serial ?? Number.MAX_VALUE),
    );
    this.#layout = layout;
    this.#sketches = new Map([...map.features, ...map.labels].map((place) => [place, sketchOf(place, map)]));
  }

  match(): Matches {
    const shift = this.#findShift();
    const sure = this.#surePairs(shift ?? NO_SHIFT);
    const likely = this.#likelyPairs(sure, shift ?? NO_SHIFT);
    const places = this.#pairsByType(likely);
    return { places, guessed: [...places.keys()].filter((row) => !likely.has(row)), shift };
  }

  /** The pairs so far, and those that each search in turn finds among the rest. */
  #search(found: Pairs, ...searches: Search[]): Pairs {
    const pairs = new Map(found);
    for (const { rows, sketch, clues = 'sure', view = (own: Sketch) => own } of searches) {
      for (const kind of KINDS) {
        const open = rows.filter((row) => row.kind === kind && !pairs.has(row));
        if (open.length === 0) continue;
        const taken = new Set(pairs.values());
        const free = [...this.#sketches].flatMap(([place, own]) => {
          const seen = place.kind === kind && !taken.has(place) ? view(own, place) : undefined;
          return seen ? [{ place, seen }] : [];
        });
        const candidates = free.map(({ seen }) => seen);
        for (const [row, place] of pairSketches(kind, open.map(sketch), candidates, clues))
          pairs.set(open[row] as PlaceRow, free[place]?.place as Place);
      }
    }
    return pairs;
  }

  /** The way that most of the exported places have gone, if more have gone it than have stayed. */
  #findShift(): Cell | undefined {
    const rows = this.#rows.filter(({ stamp, cellIs }) => stamp || cellIs === 'unsure');
    const find = (sketch: (row: PlaceRow, shift: Cell) => Sketch, shift: Cell): Search => ({
      rows,
      sketch: (row) => sketch(row, shift),
    });
    const anywhere = (search: Search): Search => ({
      rows,
      sketch: (row) => ({ ...search.sketch(row), cell: undefined }),
      view: (sketch) => ({ ...sketch, cell: undefined }),
    });
    const waysIn = (pairs: Pairs): Cell[] =>
      [...pairs].flatMap(([row, place]) => {
        const { uuid, cell } = this.#sketches.get(place) as Sketch;
        const isNamesake = row.uuid !== undefined && row.uuid !== uuid;
        const wasMovedByImport = row.cellIs === 'chosen' && sameCell(row.cell, cell);
        if (!cell || !row.formerCell || isNamesake || wasMovedByImport) return [];
        return [{ column: cell.column - row.formerCell.column, row: cell.row - row.formerCell.row }];
      });
    const countGone = (shift: Cell): number => {
      const pairs = this.#search(new Map(), find(asExported, shift), find(asWanted, shift));
      return waysIn(pairs).filter((way) => sameCell(way, shift)).length;
    };

    const byName = [find(asExported, NO_SHIFT), find(asWanted, NO_SHIFT)].map(anywhere);
    const shift = commonest(waysIn(this.#search(new Map(), ...byName)));
    if (!shift || sameCell(shift, NO_SHIFT)) return undefined;
    // Without stamps, one place that is elsewhere is more likely an edit than a resize.
    const fewest = isUnstampedExport(this.#layout) ? 2 : 1;
    const gone = countGone(shift);
    return gone >= fewest && gone > countGone(NO_SHIFT) ? shift : undefined;
  }

  /** By UUID, or by name and cell. The rows that know most of their place choose first. */
  #surePairs(shift: Cell): Pairs {
    const exported = (row: PlaceRow): Sketch => asExported(row, shift);
    const wanted = (row: PlaceRow): Sketch => asWanted(row, shift);
    const stamped = this.#rows.filter(({ stamp }) => stamp);
    const settled = this.#search(
      new Map(),
      {
        rows: this.#rows.filter(({ uuid }) => uuid),
        sketch: (row) => ({ ...exported(row), nameKey: 'by UUID only' }),
      },
      { rows: stamped.filter((row) => !isEditedInWhatItIsKnownBy(row)), sketch: exported },
    );
    // A row may take the name and cell that another gives up. Whether this table has been imported before then
    // decides which place is whose, and the answer that fits more rows is the true one.
    const before: Search = { rows: stamped, sketch: exported };
    const after: Search = { rows: stamped, sketch: wanted };
    const isImported = this.#search(settled, after).size >= this.#search(settled, before).size;
    const inOrder = isImported ? [after, before] : [before, after];
    return this.#search(settled, ...inOrder, { rows: this.#rows, sketch: wanted });
  }

  /** In our own export, what has no UUID may have been renamed or moved. Its name or its cell is enough then. */
  #likelyPairs(sure: Pairs, shift: Cell): Pairs {
    const isOfThisMap = [...sure.keys()].some(({ stamp }) => stamp);
    const mayHaveChanged = ({ uuid, stamp }: PlaceRow): boolean =>
      !uuid &&
      (stamp ? isOfThisMap : this.#layout.fields.has('uuid') && !this.#layout.fields.has('exported'));
    const searches = [asExported, asWanted].map(
      (sketch): Search => ({
        rows: this.#rows.filter(mayHaveChanged),
        sketch: (row) => sketch(row, shift),
        clues: 'likely',
        view: (own) => (own.uuid ? undefined : own),
      }),
    );
    return this.#search(sure, ...searches);
  }

  /**
   * Without a stamp, only its type is left of a place that was both renamed and moved. That is trusted for a place
   * with no name, and for any if the table is long enough to have a row for each.
   */
  #pairsByType(found: Pairs): Pairs {
    if (!isUnstampedExport(this.#layout)) return found;
    const isWhole = this.#rows.length >= this.#sketches.size;
    const typeOnly = (sketch: Sketch): Sketch => ({ ...sketch, nameKey: '' });
    return this.#search(found, {
      rows: this.#rows.filter(({ uuid, values }) => !uuid && values.layer !== undefined),
      sketch: (row) => typeOnly(asExported(row, NO_SHIFT)),
      clues: 'likely',
      view: (own) => (!own.uuid && (isWhole || own.nameKey === '') ? typeOnly(own) : undefined),
    });
  }
}

function commonest(cells: readonly Cell[]): Cell | undefined {
  const counts = new Map<string, number>();
  for (const cell of cells) increment(counts, cellName(cell));
  const most = [...counts.values()].reduce((a, b) => Math.max(a, b), 0);
  return cells.find((cell) => counts.get(cellName(cell)) === most);
}

export function matchPlaces(map: WxxMap, rows: readonly PlaceRow[], layout: TableLayout): Matches {
  return new PlaceMatcher(map, rows, layout).match();
}
