// The library at work in the current folder. The argument is the URL of `dist/node/`.
import { createReadStream, createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';

const wxx = await import(new URL('index.js', process.argv[2]));
const { openMap, saveMap, saveVault } = await import(new URL('node.js', process.argv[2]));

await pipeline(
  createReadStream('world.wxx'),
  new wxx.GunzipStream(),
  new wxx.BomSniffStream(),
  new wxx.Utf16DecoderStream(),
  new wxx.XmlHeaderStream(),
  new wxx.VersionDispatchStream(),
  new wxx.Utf16EncoderStream(),
  new wxx.GzipStream(),
  createWriteStream('seven-stages.wxx'),
);

const world = () => openMap('world.wxx');
const writeVault = () => saveVault('vault', world().pipeThrough(new wxx.VaultStream()));
console.log(await writeVault());

// The file that is replaced is the main input, then a preview too, and then only a side input.
await saveMap('world.wxx', world().pipeThrough(new wxx.ReplaceTextStream([['Oxlea', 'Öxford']])));
await saveMap('world.wxx', world().pipeThrough(new wxx.FogStream({ hide: ['Reedby'], preview: world() })));
const merge = new wxx.MergeStream({
  base: openMap('old.wxx'),
  theirs: world(),
  again: { base: openMap('old.wxx'), ours: openMap('other.wxx'), theirs: world() },
});
await saveMap('world.wxx', openMap('other.wxx').pipeThrough(merge));

console.log(await writeVault());
