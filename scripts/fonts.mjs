// Puts the font of PNGs and PDFs in the package. Each face is whole, and is compressed with Brotli on its own, so that
// a picture unpacks only the faces that it uses. `streams/node/skia-canvas.ts` reads them.

import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { brotliCompressSync, constants } from 'node:zlib';

const SOURCE = 'node_modules/@expo-google-fonts/noto-sans';
const FACES = ['400Regular', '700Bold', '400Regular_Italic', '700Bold_Italic'];
/** Higher qualities save little more, and add seconds to every build. */
const QUALITY = 9;

export function buildFonts(folder = 'dist/fonts') {
  mkdirSync(folder, { recursive: true });
  for (const face of FACES) {
    const font = readFileSync(`${SOURCE}/${face}/NotoSans_${face}.ttf`);
    const packed = brotliCompressSync(font, { params: { [constants.BROTLI_PARAM_QUALITY]: QUALITY } });
    writeFileSync(`${folder}/NotoSans_${face}.ttf.br`, packed);
  }
  cpSync(`${SOURCE}/LICENSE_FONT`, `${folder}/OFL.txt`);
}
