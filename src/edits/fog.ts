import { type WarningOptions, WxxError } from '../core/error.ts';
import { wholeNumber } from '../core/options.ts';
import { quote } from '../core/wording.ts';
import { type Area, namesIn, type ParsedArea, parseArea, regionsOf } from '../map/context/areas.ts';
import { CellFinder } from '../map/context/cell-finder.ts';
import { ChosenLevel, type LevelOptions } from '../map/context/chosen-level.ts';
import type { MapRecord } from '../map/schema/records.ts';
import { CellSet } from '../map/space/cell-set.ts';
import type { TwoPass } from '../model/two-pass.ts';

export interface FogOptions extends LevelOptions, WarningOptions {
  /** The areas to mark GM-only. They come first. */
  hide?: readonly Area[];
  /** The areas to show. */
  reveal?: readonly Area[];
  /** Widens every area by this many cells. */
  radius?: number;
}

export interface FogReport {
  /** Tiles that were shown before, and are not now. */
  hidden: number;
  /** Tiles that were GM-only before, and are not now. */
  revealed: number;
  /** Tiles that are GM-only now. */
  fogged: number;
}

function cellsOf(areas: readonly ParsedArea[], radius: number, finder: CellFinder): CellSet {
  const { geometry } = finder.level;
  const cells = new CellSet(geometry.rows);
  for (const area of areas) {
    for (const region of regionsOf(area, finder)) {
      const [right, bottom] = [region.column + region.columns - 1, region.row + region.rows - 1];
      for (let column = region.column; column <= right; column++) {
        for (let row = region.row; row <= bottom; row++) {
          cells.add(column, row);
          const onRim = column === region.column || column === right || row === region.row || row === bottom;
          if (radius === 0 || area === 'all' || !onRim) continue;
          for (const near of geometry.within({ column, row }, radius)) cells.add(near.column, near.row);
        }
      }
    }
  }
  return cells;
}

/** Sets the tiles' GM-only flag, which is the application's fog of war. */
export function fog(
  options: FogOptions,
  onReport: (report: FogReport) => void,
): TwoPass<MapRecord, MapRecord> {
  const radius = wholeNumber('radius', options.radius ?? 0, 0);
  const [hide, reveal] = (['hide', 'reveal'] as const).map((name) => {
    const areas = options[name] ?? [];
    if (!Array.isArray(areas))
      throw new WxxError('INVALID_ARGUMENT', `${name} must be a list of areas, not ${quote(areas)}`);
    return areas.map(parseArea);
  }) as [ParsedArea[], ParsedArea[]];
  const survey = new CellFinder([...hide, ...reveal].flatMap(namesIn), options);
  return {
    survey,
    edit() {
      const [hidden, revealed] = [cellsOf(hide, radius, survey), cellsOf(reveal, radius, survey)];
      const level = new ChosenLevel(options);
      const report: FogReport = { hidden: 0, revealed: 0, fogged: 0 };
      return {
        push(record) {
          level.see(record);
          if (record.kind !== 'tileColumn' || !level.current) return [record];
          const gmOnly = record.gmOnly.map((was, row) => {
            const now = revealed.has(record.column, row) ? 0 : was | Number(hidden.has(record.column, row));
            if (now !== was) report[now ? 'hidden' : 'revealed']++;
            report.fogged += now;
            return now;
          });
          return [{ ...record, gmOnly }];
        },
        end() {
          level.warnOfOthers(options, 'The fog changed in');
          onReport(report);
          return [];
        },
      };
    },
  };
}
