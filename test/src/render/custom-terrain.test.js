// A custom terrain has the colour of its definition, which comes at the end of the file.
import { expect, test } from 'vitest';
import { parse, text, wxx } from '../../helpers.js';
import { drawn } from './pictures.js';

async function withDefinition(map, color) {
  const xml = await text(map.records(), new wxx.XmlWriterStream());
  const definition = `<terraintype type="Ashen Waste" color="${color}">AAAA</terraintype>`;
  return parse(xml.replace('<terrain-config>', `<terrain-config>${definition}`));
}
const waste = (columns, rows) =>
  wxx.createMap({ columns, rows, orientation: 'SQUARE', terrain: 'Ashen Waste' });

test.each(['PngRenderStream', 'FullPngRenderStream'])(
  "in %s it is under the tile's own colour, and in no other terrain",
  async (stage) => {
    const map = waste(3, 1);
    map.setTile(1, 0, { color: { r: 0, g: 0, b: 0, a: 0.5 } });
    map.setTile(2, 0, { terrain: 'Flat Dead Soil' });
    const colorsWith = async (color) => {
      const { at } = await drawn(await withDefinition(map, color), new wxx[stage]({ scale: 60 }));
      return [5, 65, 125].map((x) => at(x, 5));
    };
    expect(await colorsWith('0.6,0.2,0.8,1.0')).toEqual(['153,51,204', '77,26,102', '143,133,120']);
    expect((await colorsWith('null'))[0]).toBe('143,133,120');
  },
);

test('so it is in a large SVG, whose first tiles are written before the definition is read', async () => {
  const svg = await text(await withDefinition(waste(42, 1000), '0.6,0.2,0.8,1.0'), new wxx.SvgRenderStream());
  expect(svg).toMatch(/<use href="#wxx-tiles-0" fill="#9933cc"\/><path fill="#9933cc"/);
});
