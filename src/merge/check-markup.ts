/** Checks of a merged text, for edits that are each sound and together break a list or a table. */

import { isWellNested } from '../compare/paragraphs.ts';
import { otherSide, SIDES, type Versions } from './three-way.ts';

const TABLE = /<table[\s>].*?<\/table>/gis;
const ROW = /<tr[\s>].*?<\/tr>/gis;

/** The rows of each table. */
const tablesIn = (html: string): string[][] =>
  (html.match(TABLE) ?? []).map((table) => table.match(ROW) ?? []);

/**
 * Whether one side added or changed a row of a table whose layout the other side may have changed, so that its cells
 * would land in the wrong columns. Inserting, removing or moving a column changes every row. Where a cell spans rows,
 * any change of rows can shift them.
 */
function misplacesCells(texts: Versions<string>): boolean {
  const baseTables = tablesIn(texts.base);
  const baseRows = new Set(baseTables.flat());
  const tables = { ours: tablesIn(texts.ours), theirs: tablesIn(texts.theirs) };
  return baseTables.some((rows) => {
    const own = new Set(rows);
    const versionIn = (list: string[][]): string[] | undefined =>
      list.find((table) => table.some((row) => own.has(row)));
    const versions = { ours: versionIn(tables.ours), theirs: versionIn(tables.theirs) };
    return SIDES.some((side) => {
      const [edited, other] = [versions[side], versions[otherSide(side)]];
      const otherRows = new Set(tables[otherSide(side)].flat());
      if (!edited?.some((row) => !baseRows.has(row) && !otherRows.has(row))) return false;
      const spansRows = [...edited, ...(other ?? [])].some((row) =>
        /\srowspan\s*=\s*["']?(?!1\b)\d/i.test(row),
      );
      return other === undefined || (spansRows && other.join('') !== rows.join(''));
    });
  });
}

export function breaksMarkup(texts: Versions<string>, merged: string): boolean {
  const breaksNesting = !isWellNested(merged) && SIDES.every((side) => isWellNested(texts[side]));
  return breaksNesting || misplacesCells(texts);
}
