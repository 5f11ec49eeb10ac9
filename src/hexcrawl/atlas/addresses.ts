/** What follows the `#` in the address of each page of an atlas. */

import { type Cell, cellName } from '../../map/space/geometry.ts';
import type { HexNumbers } from '../../map/space/hex-numbers.ts';

export const OFF_THE_MAP_ADDRESS = 'elsewhere';

/** A hex's printed number, or its `COLUMN,ROW` if that number could mean another cell too. */
export function hexAddress(cell: Cell | undefined, numbers: HexNumbers): string {
  if (!cell) return OFF_THE_MAP_ADDRESS;
  const number = numbers.format(cell);
  return number.includes(',') || numbers.parse(number).length !== 1 ? cellName(cell) : number;
}

export function loreAddress(index: number): string {
  return `lore-${index + 1}`;
}
