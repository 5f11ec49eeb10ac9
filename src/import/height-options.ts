import { WxxError } from '../core/error.ts';
import { wholeNumber } from '../core/options.ts';
import { quote } from '../core/wording.ts';

export interface HeightOptions {
  /**
   * The width of a new map in cells. Its height follows from the picture.
   * @default 100, or a cell for each pixel of a narrower picture
   */
  columns?: number;
  /**
   * The brightness below which there is sea, from 0 for black to 1 for white.
   * @default 0.3
   */
  seaLevel?: number;
  /**
   * Takes the picture's darkest grey for black and its brightest for white.
   * @default false
   */
  stretch?: boolean;
}

export function checkHeightOptions({ columns, seaLevel = 0 }: HeightOptions): void {
  if (columns !== undefined) wholeNumber('columns', columns, 1);
  if (typeof seaLevel === 'number' && seaLevel >= 0 && seaLevel <= 1) return;
  throw new WxxError('INVALID_ARGUMENT', `seaLevel must be from 0 to 1, not ${quote(seaLevel)}`);
}
