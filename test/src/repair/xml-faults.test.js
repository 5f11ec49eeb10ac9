import { describe, expect, test } from 'vitest';
import { changes, MARSH, modelOf, pack, swap } from '../../helpers.js';
import { repeats } from '../../modes.js';
import { repair } from './helpers.js';

describe('a fault in the XML', () => {
  test.each(['&', '<'])('costs nothing if it is a bare %s in any text', async (stray) => {
    const escaped = stray === '&' ? '&amp;' : '&lt;';
    for (const word of ['Mill<', 'Reeds', 'plans', 'Crypt', 'stream', 'Wares', 'Peoples"', 'Beach']) {
      const [broken, meant] = [stray, escaped].map((piece) => swap(MARSH, word, `${piece} ${word}`));
      const { xml, lost } = await repair(pack(broken));
      const later = (await changes(meant, xml)).filter((change) => !change.includes('layer'));
      expect([word, lost, later]).toEqual([word, [], []]);
    }
  });

  test('costs one control character, wherever it stands', async () => {
    for (let at = MARSH.indexOf('<map'); at < MARSH.length - 1; at += repeats(331, 13)) {
      if (/[\udc00-\udfff]/.test(MARSH[at])) continue;
      const { xml } = await repair(pack(`${MARSH.slice(0, at)}\0${MARSH.slice(at)}`));
      expect(await changes(MARSH, xml), `at ${at}`).toEqual([]);
    }
  });

  test('costs nothing if it is any one missing end tag', async () => {
    const ends = [...MARSH.matchAll(/<\/(?!script|b>|p>|h\d|information>)[\w-]+>/g)];
    for (const { 0: tag, index } of ends.filter((_, at) => at % repeats(3, 1) === 0)) {
      const { xml } = await repair(pack(MARSH.slice(0, index) + MARSH.slice(index + tag.length)));
      expect(await changes(MARSH, xml), `${tag} at ${index}`).toEqual([]);
    }
    expect(ends.length).toBeGreaterThan(30);
  });

  test('costs one record if it is worse, which a backup gives back', async () => {
    const broken = pack(swap(MARSH, 'uuid="u-2" mapLayer="Features"', 'uuid=="u-2 "" mapLayer'));
    const alone = await repair(broken);
    expect(await changes(MARSH, alone.xml)).toEqual([expect.stringMatching(/^feature "Keep.* removed/s)]);
    const helped = await repair(broken, { backup: await modelOf(MARSH) });
    expect([await changes(MARSH, helped.xml), helped.restored.length]).toEqual([[], 1]);
  });
});
