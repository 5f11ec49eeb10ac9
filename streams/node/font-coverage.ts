import { viewOf } from '../../src/core/chunks.ts';

/** Which characters a TrueType font has, from the table of format 12, or else 4, in its `cmap`. */
export function coverageOf(font: Uint8Array): (codePoint: number) => boolean {
  const view = viewOf(font);
  const entries = (count: number, first: number, size: number): number[] =>
    Array.from({ length: count }, (_, index) => first + index * size);
  const directory = entries(view.getUint16(4), 12, 16).find(
    (at) => String.fromCharCode(...font.subarray(at, at + 4)) === 'cmap',
  ) as number;
  const cmap = view.getUint32(directory + 8);
  const tables = entries(view.getUint16(cmap + 2), cmap + 4, 8).map((at) => cmap + view.getUint32(at + 4));
  const [wide, narrow = 0] = [12, 4].map((format) => tables.find((at) => view.getUint16(at) === format));
  const segments = view.getUint16(narrow + 6);
  const ranges = wide
    ? entries(view.getUint32(wide + 12), wide + 16, 12).map(
        (at) => [view.getUint32(at), view.getUint32(at + 4)] as const,
      )
    : entries(segments / 2 - 1, narrow + 14, 2).map(
        (at) => [view.getUint16(at + segments + 2), view.getUint16(at)] as const,
      );
  return (codePoint) => ranges.some(([first, last]) => codePoint >= first && codePoint <= last);
}
