import { describe, expect, test } from 'vitest';
import { codeOf, cut, EARLY, failure, MARSH, text, wxx } from '../helpers.js';

describe('XmlHeaderStream', () => {
  test.each([
    ["<?xml version='1.0' encoding='utf-16'?>", "<?xml version='1.0' encoding='utf-8'?>", '1.0', 'utf-16'],
    [
      '<?XML VERSION = "1.1" Encoding="UTF-16" standalone="yes" ?>',
      '<?XML VERSION = "1.1" Encoding="utf-8" standalone="yes" ?>',
      '1.1',
      'UTF-16',
    ],
    ['<?xml version="1.0"?>', '<?xml version="1.0" encoding="utf-8"?>', '1.0', undefined],
  ])('reads and rewrites %s', async (declaration, rewritten, version, encoding) => {
    const rest = "\n<map encoding='utf-16'/>";
    for (const size of [1, 1000]) {
      const stage = new wxx.XmlHeaderStream({ encoding: 'utf-8' });
      expect(await text(cut(declaration + rest, size), stage)).toBe(rewritten + rest);
      expect(await stage.detected).toEqual({ version, encoding });
      expect(await text(cut(declaration + rest, size), new wxx.XmlHeaderStream())).toBe(declaration + rest);
    }
  });

  test.each([
    ['', 'MISSING_XML_HEADER'],
    ['<map/>', 'MISSING_XML_HEADER'],
    ['<?xml-stylesheet href="a"?><map/>', 'MISSING_XML_HEADER'],
    ['<?xml version="2.0"?><map/>', 'INVALID_XML_HEADER'],
    ['<?xml version="1.0\'?><map/>', 'INVALID_XML_HEADER'],
    ['<?xml version="1.0"', 'INVALID_XML_HEADER'],
  ])('refuses %j', async (xml, code) => {
    const stage = new wxx.XmlHeaderStream();
    expect(await codeOf(text(cut(xml, 1), stage))).toBe(code);
    expect(await codeOf(stage.detected)).toBe(code);
  });
});

describe('VersionDispatchStream', () => {
  test.each([
    ['version="1.195"', { family: 'classic', version: '1.195' }, 0],
    ['version="1.77"', { family: 'classic', version: '1.77' }, 0],
    [
      'release="2025" version="1.10" schema="1.01"',
      { family: '2025', version: '1.10', release: '2025', schema: '1.01' },
      0,
    ],
    [
      'release="2025" version="2.50" schema="1.06"',
      { family: '2025', version: '2.50', release: '2025', schema: '1.06' },
      1,
    ],
    [
      'release="2025" version="2.06" schema="1.99"',
      { family: '2025', version: '2.06', release: '2025', schema: '1.99' },
      1,
    ],
  ])('identifies %s, and reads no further', async (attributes, expected, warningCount) => {
    const xml = `<?xml version='1.0'?><!-- <map version="9"> --><map ${attributes}><<< & never read`;
    const warnings = [];
    const stage = new wxx.VersionDispatchStream({ onWarning: (message) => warnings.push(message) });
    expect(await text(cut(xml, 1), stage)).toBe(xml);
    expect(await stage.detected).toEqual(expected);
    expect(warnings).toHaveLength(warningCount);
  });

  test.each([
    ['<map release="2031" version="2.06">', 'UNSUPPORTED_VERSION'],
    ['<map version="3.0">', 'UNSUPPORTED_VERSION'],
    ['<map>', 'UNSUPPORTED_VERSION'],
    ['<atlas version="1.73">', 'NOT_A_MAP'],
    ['<map version="1.73"', 'TRUNCATED'],
  ])('refuses %s', async (xml, code) => {
    expect(await failure(text([xml], new wxx.VersionDispatchStream()))).toMatchObject({
      code,
      position: { line: 1, column: 1 },
    });
  });

  test("sends the text through its family's stage only", async () => {
    const shout = () =>
      new TransformStream({ transform: (chunk, output) => output.enqueue(chunk.toUpperCase()) });
    const dispatch = () => new wxx.VersionDispatchStream({ stages: { classic: shout } });
    expect(await text(cut(EARLY, 7), dispatch())).toBe(EARLY.toUpperCase());
    expect(await text(cut(MARSH, 700), dispatch())).toBe(MARSH);
  });

  test("passes on an error of the caller's stage", async () => {
    const broken = () => new TransformStream({ transform: () => Promise.reject(new Error('mine')) });
    await expect(
      text([EARLY], new wxx.VersionDispatchStream({ stages: { classic: broken() } })),
    ).rejects.toThrow('mine');
  });
});
