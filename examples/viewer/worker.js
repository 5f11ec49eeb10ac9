// Does one job on a map, away from the page, so that a large map never freezes it.
import * as wxx from 'wxx-streams';

/** A browser draws more tiles than this too slowly as SVG, so they become a PNG of the terrain. */
const MOST_SVG_TILES = 40_000;
const MOST_LISTED = 200;

/** The file's bytes, reported as pass number `pass` of `passes`. */
function read(file, pass = 0, passes = 1) {
  const reader = file.stream().getReader();
  let done = 0;
  return new ReadableStream({
    async pull(controller) {
      const { value } = await reader.read();
      if (!value) return controller.close();
      postMessage({ progress: (pass + done / file.size) / passes });
      done += value.length;
      controller.enqueue(value);
    },
    cancel: (reason) => reader.cancel(reason),
  });
}

const records = (...source) => read(...source).pipeThrough(new wxx.ReadMapStream());
const playerRecords = (file) =>
  records(file, 1, 2).pipeThrough(new wxx.PlayerStream({ preview: records(file, 0, 2) }));
const each = (stream, write) => stream.pipeTo(new WritableStream({ write }));

async function blobOf(stream, type) {
  const parts = [];
  await each(stream, (chunk) => void parts.push(chunk));
  return new Blob(parts, { type });
}

/** The first items of a list that may be endless, and its length. */
function listing() {
  const list = { items: [], count: 0 };
  return [list, (item) => void (++list.count <= MOST_LISTED && list.items.push(item))];
}

const JOBS = {
  async check({ file }) {
    const [problems, add] = listing();
    await each(read(file).pipeThrough(new wxx.ValidateStream()), add);
    return problems;
  },

  async describe({ file }) {
    const [notes, add] = listing();
    const keepNotes = new TransformStream({
      transform(record, controller) {
        if (record.kind === 'note')
          add({ title: record.title, html: record.body?.text, tables: record.tables });
        controller.enqueue(record);
      },
    });
    const { value: info } = await records(file)
      .pipeThrough(keepNotes)
      .pipeThrough(new wxx.MapInfoStream())
      .getReader()
      .read();
    return { info, notes };
  },

  draw({ file, tiles, grid, player }) {
    const source = player ? playerRecords(file) : records(file);
    return tiles > MOST_SVG_TILES
      ? blobOf(source.pipeThrough(new wxx.PngRenderStream({ grid })), 'image/png')
      : blobOf(source.pipeThrough(new wxx.SvgRenderStream({ grid })), 'image/svg+xml');
  },

  xml({ file }) {
    const text = records(file).pipeThrough(new wxx.MapWriterStream());
    const utf8 = text
      .pipeThrough(new TextEncoderStream())
      .pipeThrough(new wxx.DecodeWxxStream({ encoding: 'utf-8' }));
    return blobOf(utf8, 'application/xml');
  },
  json: ({ file }) => blobOf(records(file).pipeThrough(new wxx.JsonWriterStream()), 'application/json'),
  player: ({ file }) =>
    blobOf(playerRecords(file).pipeThrough(new wxx.WriteMapStream()), 'application/octet-stream'),
};

self.addEventListener('message', async ({ data }) => {
  try {
    postMessage({ result: await JOBS[data.job](data) });
  } catch (error) {
    postMessage({ error: error.message });
  }
});
