// Does one job on a map, away from the page, so that a large map never freezes it.
import * as wxx from 'wxx-streams';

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
const playerRecords = (file, markFog) =>
  records(file, 1, 2).pipeThrough(new wxx.PlayerStream({ preview: records(file, 0, 2), markFog }));
const each = (stream, write) => stream.pipeTo(new WritableStream({ write }));

async function blobOf(stream, type) {
  const parts = [];
  await each(stream, (chunk) => void parts.push(chunk));
  return new Blob(parts, { type });
}

const JOBS = {
  async check({ file }) {
    const problems = { items: [], count: 0 };
    await each(read(file).pipeThrough(new wxx.ValidateStream()), (problem) => {
      if (++problems.count <= MOST_LISTED) problems.items.push(problem);
    });
    return problems;
  },

  async describe({ file }) {
    return (await records(file).pipeThrough(new wxx.MapInfoStream()).getReader().read()).value;
  },

  atlas({ file, player }) {
    const source = player ? playerRecords(file, true) : records(file);
    const title = file.name.replace(/\.\w+$/, '');
    return blobOf(source.pipeThrough(new wxx.AtlasStream({ title, fog: player })), 'text/html');
  },

  xml: ({ file }) => blobOf(records(file).pipeThrough(new wxx.XmlWriterStream()), 'application/xml'),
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
