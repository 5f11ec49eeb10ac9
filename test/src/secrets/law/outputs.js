// Each output for players, as text. `holds` says which of the public words it must have.

import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { saveVault, secretHeadingsOfVault } from '../../../../streams/node/write-vault.ts';
import { handleWxxRequest } from '../../../../streams/service-worker.ts';
import { all, bytes, pack, streamOf, text, write, wxx } from '../../../helpers.js';
import { PLAYER_OPTIONS } from '../../../secret-words.js';

export const hasPdfToText = spawnSync('pdftotext', ['-v']).status === 0;

const isKeyed = (entry) => entry.isKeyed;
/** A picture does not reach beyond the rim. */
const isDrawn = (entry, game) => entry.isName && game.contains(entry.cells[0]);
const PICTURE = { fog: true, legend: true };

/** Writes the vault three times: with the secret headings, without them, and with those that it remembers. */
async function vaultText({ records }) {
  const folder = mkdtempSync(join(tmpdir(), 'wxx-law-'));
  const save = async (secretHeadings) => {
    const player = new wxx.PlayerStream({ ...PLAYER_OPTIONS, secretHeadings });
    return saveVault(folder, streamOf(await all(records, player, new wxx.VaultStream())), {
      player: true,
      secretHeadings,
    });
  };
  const read = () =>
    readdirSync(folder, { recursive: true })
      .map(
        (name) =>
          name + (statSync(join(folder, name)).isFile() ? readFileSync(join(folder, name), 'utf8') : ''),
      )
      .join('\n');
  try {
    await save(PLAYER_OPTIONS.secretHeadings);
    await save([]).catch((error) => error.code === 'INVALID_ARGUMENT' || Promise.reject(error));
    const afterForgetting = read();
    await save(secretHeadingsOfVault(folder));
    return afterForgetting + read();
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function pdfText({ copy }) {
  const input = await bytes(copy, new wxx.PdfRenderStream({ ...PICTURE, paper: 'A3' }));
  return input.toString('latin1') + spawnSync('pdftotext', ['-', '-'], { input }).stdout;
}

const served =
  (query) =>
  async ({ xml }) => {
    const request = new Request(`http://localhost/map.wxx?player&${query}`);
    const response = await handleWxxRequest(request, { fetch: () => new Response(pack(xml)) });
    if (!response.ok) throw new Error(await response.text());
    return response.text();
  };

/** `make` gets the game master's map as `xml` and `records`, and the records of its player `copy`. */
export const OUTPUTS = {
  copy: { make: async ({ copy }) => (await write(copy)) + JSON.stringify(copy), holds: () => true },
  key: { make: ({ copy }) => text(copy, new wxx.KeyStream()), holds: isKeyed },
  vault: { make: vaultText, holds: isKeyed },
  atlas: {
    make: ({ copy }) => text(copy, new wxx.AtlasStream({ fog: true })),
    holds: (entry, game) => isKeyed(entry) && entry.cells.every((cell) => game.contains(cell)),
  },
  SVG: { make: ({ copy }) => text(copy, new wxx.SvgRenderStream(PICTURE)), holds: isDrawn },
  ...(hasPdfToText && { PDF: { make: pdfText, holds: isDrawn } }),
  'served XML': { make: served('as=xml'), holds: isDrawn },
  'served JSON': { make: served('as=json'), holds: isDrawn },
  'served table': { make: served('as=csv&table=places'), holds: isDrawn },
  'served GeoJSON': { make: served('as=geojson'), holds: isDrawn },
  'served SVG': { make: served('as=svg&legend'), holds: isDrawn },
};
