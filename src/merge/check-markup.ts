/** Checks of a merged text, for edits that are each sound and together break a list or a table. */

import { isWellNested } from '../compare/paragraphs.ts';
import { isAlike } from '../core/alike.ts';
import { runsOf } from '../html/html-text.ts';
import { eachVersion, otherSide, SIDES, type Versions } from './three-way.ts';

const TABLE_TAG = /^<(\/?(?:table|tr))[\s>]/i;
const SPANS_ROWS = /\srowspan\s*=\s*["']?(?!1\b)\d/i;

/** The HTML of each row, without its `tr` tags and without the tables within it. */
type Table = string[];

/** A table within a cell is one more table. A row without an end tag ends where the next one starts. */
function tablesIn(html: string): Table[] {
  const tables: Table[] = [];
  const open: { rows: Table; isInRow: boolean }[] = [];
  for (const [text, markup] of runsOf(html)) {
    const tag = TABLE_TAG.exec(markup)?.[1]?.toLowerCase();
    const table = open.at(-1);
    if (table?.isInRow) table.rows[table.rows.length - 1] += tag ? text : text + markup;
    if (tag === 'table') {
      const rows: Table = [];
      tables.push(rows);
      open.push({ rows, isInRow: false });
    } else if (tag === '/table') open.pop();
    else if (table && tag) {
      table.isInRow = tag === 'tr';
      if (table.isInRow) table.rows.push('');
    }
  }
  return tables;
}

/**
 * Whether one side added or changed a row of a table whose layout the other side may have changed, so that its cells
 * would land in the wrong columns. Inserting, removing or moving a column changes every row. Where a cell spans rows,
 * any change of rows can shift them.
 */
function misplacesCells(texts: Versions<string>): boolean {
  const tables = eachVersion(texts, tablesIn);
  const allRows = eachVersion(tables, (list) => new Set(list.flat()));
  return tables.base.some((inBase) => {
    const own = new Set(inBase);
    const versions = eachVersion(tables, (list) => list.find((table) => table.some((row) => own.has(row))));
    return SIDES.some((side) => {
      const [edited, other] = [versions[side], versions[otherSide(side)]];
      if (!edited?.some((row) => !allRows.base.has(row) && !allRows[otherSide(side)].has(row))) return false;
      if (other === undefined) return true;
      return [...edited, ...other].some((row) => SPANS_ROWS.test(row)) && !isAlike(other, inBase);
    });
  });
}

export function breaksMarkup(texts: Versions<string>, merged: string): boolean {
  const breaksNesting = !isWellNested(merged) && SIDES.every((side) => isWellNested(texts[side]));
  return breaksNesting || misplacesCells(texts);
}
