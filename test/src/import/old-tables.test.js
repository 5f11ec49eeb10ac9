// Tables that earlier releases wrote.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { csvOf, imported, resized, warning } from './helpers.js';

describe('the tables of the first releases', () => {
  const fixture = (name) => readFileSync(new URL(`../../fixtures/${name}`, import.meta.url), 'utf8');
  const marsh = fixture('marsh-2025.xml').replace('&#55357;&#56329;', '&#128009;');

  test.each(['tiles', 'places'])('%s change nothing on their map, and make it anew', async (table) => {
    const csv = fixture(`tables-1/marsh-${table}.csv`);
    expect(await imported(csv, marsh)).toMatchObject({ xml: marsh, warnings: [] });
    const again = await csvOf((await imported(csv)).xml, table);
    expect(table === 'places' ? again.replace(/,(exported|[fl]\d+:.*)$/gm, '') : again).toBe(csv);
  });

  test('places with stamps are known for untouched', async () => {
    const onto = await resized(marsh.replace('HUSH trap', 'Pit'));
    expect(await imported(fixture('tables-2/marsh-places.csv'), onto)).toMatchObject({
      xml: onto,
      warnings: [warning(/^Line 9: .*changed since/)],
    });
  });

  test('notes are refused as what they are', async () => {
    await expect(imported(fixture('tables-1/marsh-notes.csv'), marsh)).rejects.toThrow(/a table of notes/);
  });
});
