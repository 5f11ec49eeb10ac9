import type { Position } from '../../core/error.ts';
import { Cursor } from '../../xml/cursor.ts';
import type { Source } from '../schema/records.ts';
import { tileLines } from './tile-reader.ts';

/** Where each tile of a column is in the file. It is empty if the column has more than tiles in it. */
export function tilePositions(source: Source | undefined): Position[] {
  const [, tag, body] = /^\s*(<[^>]*>)([^<]*)<\//.exec(source?.text ?? '') ?? [];
  if (tag === undefined || body === undefined) return [];
  const cursor = new Cursor(source?.line, source?.column).advance(tag);
  let passed = 0;
  return Array.from(tileLines(body), ({ index }) => {
    const { line, column } = cursor.advance(body.slice(passed, index));
    passed = index;
    return { line, column };
  });
}
