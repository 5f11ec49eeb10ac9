/**
 * Fog is the tiles' GM-only flag. Changing it takes three steps.
 *
 * 1. The areas are parsed: those of the options, and those on the lines of journals (`journal.ts`).
 * 2. A first pass finds the cells that names and numbers mean (`map/context/cell-finder.ts`).
 * 3. `FogPainter` sets the flags, a column at a time.
 */

import { prefixed } from '../core/advice.ts';
import type { Codec } from '../core/codec.ts';
import { messageOf, type WarningOptions, WxxError } from '../core/error.ts';
import { wholeNumber } from '../core/options.ts';
import { quote } from '../core/wording.ts';
import { type Area, namesIn, type ParsedArea, parseArea, regionsOf } from '../map/context/areas.ts';
import { CellFinder, checkCellName } from '../map/context/cell-finder.ts';
import { ChosenLevel, type LevelOptions } from '../map/context/chosen-level.ts';
import type { MapRecord, TileColumnRecord } from '../map/schema/records.ts';
import { CellSet } from '../map/space/cell-set.ts';
import type { Geometry, Region } from '../map/space/geometry.ts';
import type { TwoPass } from '../model/two-pass.ts';
import { type Journal, journalEntriesOf } from './journal.ts';

export interface FogOptions extends LevelOptions, WarningOptions {
  /**
   * The areas to mark GM-only. A tile that is also revealed is shown.
   * @default []
   */
  hide?: readonly Area[];
  /**
   * The areas to show.
   * @default []
   */
  reveal?: readonly Area[];
  /**
   * Lists of more areas to show, one on each line.
   * @default []
   */
  journals?: readonly Journal[];
  /**
   * Widens every area by this many cells.
   * @default 0
   */
  radius?: number;
}

export interface FogReport {
  /** Tiles that were shown before, and are not now. */
  hidden: number;
  /** Tiles that were GM-only before, and are not now. */
  revealed: number;
  /** Tiles that are GM-only now. */
  fogged: number;
  /** Tiles that players see now. */
  shown: number;
}

/** An area, and the line of the journal that it comes from, if any. */
interface AreaRequest {
  area: ParsedArea;
  origin: string | undefined;
  /** For a line such as `Tower #2`: the whole line as an area, which counts if the map has a place of that name. */
  preferred?: ParsedArea | undefined;
}

function listOf<T>(option: string, what: string, list: readonly T[] | undefined): readonly T[] {
  if (Array.isArray(list ?? [])) return list ?? [];
  throw new WxxError('INVALID_ARGUMENT', `${option} must be a list of ${what}, not ${quote(list)}`);
}

/** Does some work, and puts `origin` before any error that it has. */
function withOrigin<T>(origin: string | undefined, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (origin === undefined || !(error instanceof WxxError)) throw error;
    throw new WxxError(error.code, prefixed(`${origin}: `, messageOf(error)));
  }
}

/** Does some work, and gives `undefined` if it throws a `WxxError`. */
function orUndefined<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof WxxError) return undefined;
    throw error;
  }
}

function requestOf(given: Area, origin?: string): AreaRequest {
  return withOrigin(origin, () => {
    const area = parseArea(given);
    namesIn(area).forEach(checkCellName);
    return { area, origin };
  });
}

/** Adds a region, and all cells within `radius` of it. Only the cells on its rim can reach beyond it. */
function addRegion(cells: CellSet, region: Region, radius: number, geometry: Geometry): void {
  const right = region.column + region.columns - 1;
  const bottom = region.row + region.rows - 1;
  for (let column = region.column; column <= right; column++) {
    for (let row = region.row; row <= bottom; row++) {
      cells.add(column, row);
      const onRim = column === region.column || column === right || row === region.row || row === bottom;
      if (!onRim) continue;
      for (const near of geometry.within({ column, row }, radius)) cells.add(near.column, near.row);
    }
  }
}

function cellsOf(requests: readonly AreaRequest[], radius: number, finder: CellFinder): CellSet {
  const { geometry } = finder.level;
  const cells = new CellSet(geometry.rows);
  for (const { area, origin, preferred } of requests) {
    const regions = preferred && orUndefined(() => regionsOf(preferred, finder));
    for (const region of regions ?? withOrigin(origin, () => regionsOf(area, finder)))
      addRegion(cells, region, area === 'all' ? 0 : radius, geometry);
  }
  return cells;
}

/** Sets the flags of one view level, and counts them. */
class FogPainter implements Codec<MapRecord, MapRecord> {
  readonly #toHide: CellSet;
  readonly #toReveal: CellSet;
  readonly #options: FogOptions;
  readonly #onReport: (report: FogReport) => void;
  readonly #level: ChosenLevel;
  readonly #report: FogReport = { hidden: 0, revealed: 0, fogged: 0, shown: 0 };

  constructor(
    toHide: CellSet,
    toReveal: CellSet,
    options: FogOptions,
    onReport: (report: FogReport) => void,
  ) {
    this.#toHide = toHide;
    this.#toReveal = toReveal;
    this.#options = options;
    this.#onReport = onReport;
    this.#level = new ChosenLevel(options);
  }

  push(record: MapRecord): MapRecord[] {
    this.#level.see(record);
    return [record.kind === 'tileColumn' && this.#level.current ? this.#paint(record) : record];
  }

  end(): MapRecord[] {
    this.#level.warnOfOthers(this.#options, 'The fog changed in');
    this.#onReport(this.#report);
    return [];
  }

  #paint(record: TileColumnRecord): TileColumnRecord {
    const { column } = record;
    const report = this.#report;
    const gmOnly = record.gmOnly.map((flag, row) => {
      const wasFogged = flag === 1;
      const isFogged = (wasFogged || this.#toHide.has(column, row)) && !this.#toReveal.has(column, row);
      if (isFogged) report.fogged++;
      else report.shown++;
      if (isFogged && !wasFogged) report.hidden++;
      if (wasFogged && !isFogged) report.revealed++;
      return Number(isFogged);
    });
    return { ...record, gmOnly };
  }
}

/** Sets the tiles' GM-only flag, which is the application's fog of war. */
export function fog(
  options: FogOptions,
  onReport: (report: FogReport) => void,
): TwoPass<MapRecord, MapRecord> {
  const radius = wholeNumber('radius', options.radius ?? 0, 0);
  const hide = listOf('hide', 'areas', options.hide).map((area) => requestOf(area));
  const reveal = listOf('reveal', 'areas', options.reveal).map((area) => requestOf(area));
  for (const { area, wholeLine, origin } of listOf('journals', 'journals', options.journals).flatMap(
    journalEntriesOf,
  ))
    reveal.push({
      ...requestOf(area, origin),
      preferred: wholeLine === undefined ? undefined : orUndefined(() => requestOf(wholeLine).area),
    });
  const names = [...hide, ...reveal].flatMap(({ area, preferred = area }) => [
    ...namesIn(area),
    ...namesIn(preferred),
  ]);
  const survey = new CellFinder(names, options);
  return {
    survey,
    edit: () =>
      new FogPainter(cellsOf(hide, radius, survey), cellsOf(reveal, radius, survey), options, onReport),
  };
}
