/** Lays rows out in columns by display width. The `numeric` columns are set to the right. */
export async function table(
  rows: readonly (readonly string[])[],
  numeric: readonly number[] = [],
): Promise<string[]> {
  // The library takes longer to load than a small map takes to read, and ASCII does not need it.
  const ascii = rows.every((row) => row.every((cell) => /^[ -~]*$/.test(cell)));
  const widthOf = ascii ? (cell: string): number => cell.length : (await import('string-width')).default;
  const widths: number[] = [];
  for (const row of rows) {
    for (const [index, cell] of row.entries()) widths[index] = Math.max(widths[index] ?? 0, widthOf(cell));
  }
  return rows.map((row) => {
    const cells = row.map((cell, index) => {
      const padding = ' '.repeat((widths[index] ?? 0) - widthOf(cell));
      return numeric.includes(index) ? padding + cell : cell + padding;
    });
    return cells.join('  ').trimEnd();
  });
}
