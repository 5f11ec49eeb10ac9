// Jobs that only a program can do. Usage: node benchmarks/library.mjs JOB MAP.wxx [OUTPUT]
import { EditStream, readMap, sameName, XmlWriterStream } from 'wxx-streams';
import { openMap, saveMap } from 'wxx-streams/node';

const [job, path, output] = process.argv.slice(2);
let count = 0;

/** To XML, since packing would hide the cost of the stage. */
const rewrite = (...stages) =>
  [...stages, new XmlWriterStream()]
    .reduce((stream, stage) => stream.pipeThrough(stage), openMap(path))
    .pipeTo(new WritableStream());

const resave = (...stages) =>
  saveMap(
    output,
    stages.reduce((stream, stage) => stream.pipeThrough(stage), openMap(path)),
  );

const feature = (feature, map) => map.hexNumber(map.cellOf(feature)) === '011.007' && map.remove(feature);

function tile({ terrain }) {
  if (sameName(terrain, 'Mountains')) count++;
}

/** One side of a merge: it changes every hundredth feature and note, and a tile in each column. */
async function side(change) {
  const every = (edit) => (record) => count++ % 100 === 0 && edit(record);
  const handlers = {
    tile: (tile) => tile.row === tile.column % 100 && change.tile(tile),
    feature: every(change.feature),
    note: every(change.note),
  };
  await saveMap(output, openMap(path).pipeThrough(new EditStream(handlers, { terrains: ['Flat Moor'] })), {
    fast: true,
  });
}

await {
  rewrite: () => rewrite(),
  features: () => rewrite(new EditStream({ feature })),
  resave: () => resave(),
  'saved-features': () => resave(new EditStream({ feature })),
  tiles: () => rewrite(new EditStream({ tile })),
  'listed-tiles': () => rewrite(new EditStream({ tile }, { terrains: [] })),
  read: () => readMap(openMap(path)),
  async cells() {
    for (const { features } of (await readMap(openMap(path))).cells()) count += features.length;
  },
  ours: () =>
    side({
      tile: (tile) => Object.assign(tile, { terrain: 'Flat Moor' }),
      feature: ({ label }) => Object.assign(label, { text: `New ${label.text}` }),
      note: (note) => Object.assign(note, { title: `New ${note.title}` }),
    }),
  theirs: () =>
    side({
      tile: (tile) => Object.assign(tile, { gmOnly: true }),
      feature: (feature) => Object.assign(feature, { rotate: 30 }),
      note: ({ body }) => Object.assign(body, { text: `${body.text}<p>More.</p>` }),
    }),
}[job]();
