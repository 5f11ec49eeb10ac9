// The player copies of real maps, and of the cases that were rebuilt from real campaigns.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { all, hasShared, listening, SHARED, sharedMaps, text, write, wxx } from '../../helpers.js';
import { PLAYER_OPTIONS } from '../../secret-words.js';

async function copyOf(path, given = PLAYER_OPTIONS, reader = new wxx.ReadMapStream()) {
  const options = listening(given);
  const stage = new wxx.PlayerStream(options);
  const records = await all([readFileSync(SHARED + path)], reader, stage);
  return {
    records,
    xml: await write(records),
    warnings: options.warnings,
    removed: (await stage.report).removed,
  };
}

describe.skipIf(!hasShared)('the shared maps (skipped without them)', () => {
  const saved = hasShared ? sharedMaps().filter((name) => name.startsWith('saved')) : [];
  const cases = ['valley', 'valley-notes', 'inn', 'town', 'wrapped-sections', 'custom-types'];

  test.each([...saved, ...cases.map((name) => `../cases/${name}.wxx`)])(
    '%s gives no warning',
    async (path) => {
      const { warnings } = await copyOf(path, { keepNotes: true, keepLore: true });
      expect(warnings).toEqual([]);
    },
  );

  test('valley-notes', async () => {
    const { xml, warnings } = await copyOf('../cases/valley-notes.wxx');
    expect([xml.includes('SECRET'), warnings]).toEqual([false, []]);
    expect(xml).toContain(
      `Connections</h2>&#10;<p><a href="Northwick">Northwick</a> | <a href="Tam's_Steading">`,
    );
    expect(xml).toContain('<a>House_Varrow</a>');
  });

  test('player-leaks', async () => {
    const { xml } = await copyOf('../cases/player-leaks.wxx');
    expect([xml.includes('SECRET'), xml.includes('The Tor')]).toEqual([false, true]);
  });

  test('wrapped-sections', async () => {
    const { records, xml } = await copyOf('../cases/wrapped-sections.wxx');
    const [key, atlas] = [
      await text(records, new wxx.KeyStream()),
      await text(records, new wxx.AtlasStream()),
    ];
    expect(xml + key + atlas).not.toContain('SECRET');
    expect(key).toContain('\n\nA walled market town.\n\n---\n\n### Trade\n\nWool, bought by a stranger.\n\n');
  });

  test('lost-layer-and-parent', async () => {
    const path = '../cases/lost-layer-and-parent.wxx';
    const { xml, warnings } = await copyOf(path);
    expect(warnings).toEqual([expect.stringMatching(/^Left out as secret.*: feature "SECRET.*, note "/)]);
    expect(xml + (await copyOf(path, PLAYER_OPTIONS, new wxx.RepairStream())).xml).not.toContain('SECRET');
  });

  test('custom-types', async () => {
    const { xml } = await copyOf('../cases/custom-types.wxx');
    expect(xml).toContain(
      '<terraintype type="Ashen Waste" elevation="0" similarTerrain="Hills:::Flat Desert Rocky"',
    );
    expect(xml).not.toContain('SECRET');
  });
});
