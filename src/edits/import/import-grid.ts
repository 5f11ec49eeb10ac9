import type { WarningOptions } from '../../core/error.ts';
import { folded } from '../../core/nearest.ts';
import { counted, quote } from '../../core/wording.ts';
import { withoutApostrophe } from '../../formats/csv/cells.ts';
import { TERRAIN_NAMES } from '../../map/schema/built-in-names.ts';
import { plainName } from '../../map/schema/names.ts';
import type { Cell } from '../../map/space/geometry.ts';
import type { StagedTiles } from './staged-tiles.ts';
import { refuseTable } from './table-layout.ts';
import type { TableRow } from './table-rows.ts';
import { RowFault, type RowFaults } from './table-values.ts';

const filled = ({ cells }: TableRow): string[] => cells.map((cell) => cell.trim()).filter(Boolean);

/** Whether texts count up by one, as the numbers or letters along a spreadsheet's edge do. */
function counts(texts: readonly string[]): boolean {
  const values = texts.map((text) =>
    /^\d+$/.test(text)
      ? Number(text)
      : /^[A-Z]{1,2}$/.test(text)
        ? [...text].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0)
        : Number.NaN,
  );
  return values.length > 1 && values.every((value, index) => value === (values[0] as number) + index);
}

/** Reads a sheet with a terrain's name in each cell. A title above it, and numbers along its edges, are passed over. */
export function importGrid(
  given: readonly TableRow[],
  staged: StagedTiles,
  faults: RowFaults,
  known: readonly string[],
  fit: (cell: Cell) => Cell,
  options: WarningOptions,
): void {
  const names = new Set([...known, 'Blank', ...TERRAIN_NAMES].map((name) => folded(plainName(name))));
  const isTerrain = (text: string): boolean => names.has(folded(plainName(text)));
  const skip = (row: TableRow, what: string): void =>
    options.onWarning?.(`Line ${row.line}, ${quote(filled(row).join(' '))}, was taken for ${what}.`);
  const wide = given.some((row) => filled(row).length > 1);
  let first = 0;
  while (
    wide &&
    filled(given[first] as TableRow).length === 1 &&
    !filled(given[first] as TableRow).some(isTerrain)
  )
    skip(given[first++] as TableRow, 'a title');
  if (counts(filled(given[first] as TableRow)) && given.length > first + 1)
    skip(given[first++] as TableRow, 'the numbers of the columns');
  const rows = given.slice(first);
  const edge = rows.map(({ cells }) => cells[0]?.trim() ?? '');
  const left = Number(counts(edge) && /^\d/.test(edge[0] as string));
  if (
    !rows.some((row) => filled(row).some(isTerrain)) &&
    (!wide || rows.some(({ cells }) => cells.slice(left).some((cell) => /^\s*[\d.,]+\s*$/.test(cell))))
  ) {
    refuseTable(
      'The table has no header that we know, such as column,row,terrain or hex,name, and is no grid of terrain names',
      (given[0] as TableRow).line,
    );
  }
  let row = -1;
  for (const current of rows) {
    // A row of empty cells within the painting is a row of the map.
    row += row < 0 ? 1 : 1 + current.emptyBefore;
    if (row > 0 && current.emptyBefore > 0)
      options.onWarning?.(
        `Above line ${current.line}, ${counted(current.emptyBefore, 'row')} of empty cells stayed in the map, unpainted.`,
      );
    faults.attempt(current.line, () => {
      for (const [column, cell] of current.cells.slice(left).entries()) {
        const name = withoutApostrophe(cell.trim());
        if (name === '') continue;
        if (!/\p{L}/u.test(name) && /\d/.test(name))
          throw new RowFault(
            `${quote(name)} is not a terrain. A list of cells needs a header, such as column,row,terrain`,
          );
        staged.set(fit({ column, row }), { terrain: staged.indexOf(name) });
      }
    });
  }
}
