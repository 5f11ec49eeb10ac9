import { counted } from '../core/wording.ts';
import type { Cell, LevelSize } from '../map/space/geometry.ts';

/** The sentence for a change of size, or a shift. */
export function describeResize(before: LevelSize, after: LevelSize, shift: Cell): string {
  const sides = [
    [shift.column, 'column', 'left'],
    [shift.row, 'row', 'top'],
    [after.columns - before.columns - shift.column, 'column', 'right'],
    [after.rows - before.rows - shift.row, 'row', 'bottom'],
  ] as const;
  const changed = sides.filter(([cells]) => cells !== 0);
  const verb = changed.every(([cells]) => cells > 0)
    ? 'grew'
    : changed.every(([cells]) => cells < 0)
      ? 'was cropped'
      : 'was resized';
  const details = changed.map(
    ([cells, noun, side]) =>
      `${counted(Math.abs(cells), noun)} ${cells > 0 ? 'added' : 'cut'} at the ${side}`,
  );
  return `the map ${verb} from ${before.columns} x ${before.rows} to ${after.columns} x ${after.rows}: ${details.join(', ')}`;
}
