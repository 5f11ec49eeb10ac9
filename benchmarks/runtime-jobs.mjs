// The jobs of the runtime table, each beside the platform's own streams. This file runs on every runtime.
import { SaxesParser } from 'saxes';

const CHUNK = 64 * 1024;

function sourceOf(bytes) {
  let at = 0;
  return new ReadableStream({
    pull(controller) {
      if (at < bytes.length) controller.enqueue(bytes.slice(at, at + CHUNK));
      else controller.close();
      at += CHUNK;
    },
  });
}

function plainUtf16Encoder() {
  return new TransformStream({
    transform(text, controller) {
      const view = new DataView(new ArrayBuffer(2 * text.length));
      for (let at = 0; at < text.length; at++) view.setUint16(2 * at, text.charCodeAt(at));
      controller.enqueue(new Uint8Array(view.buffer));
    },
  });
}

function saxesStream() {
  const parser = new SaxesParser();
  let tags = 0;
  parser.on('opentag', () => tags++);
  return new TransformStream({
    transform: (text) => void parser.write(text),
    flush(controller) {
      parser.close();
      controller.enqueue(tags);
    },
  });
}

const platformDecode = () => [new DecompressionStream('gzip'), new TextDecoderStream('utf-16be')];
const platformRoundTrip = () => [...platformDecode(), plainUtf16Encoder(), new CompressionStream('gzip')];

const sevenStages = (wxx, options) => [
  new wxx.GunzipStream(),
  new wxx.BomSniffStream(),
  new wxx.Utf16DecoderStream(),
  new wxx.XmlHeaderStream(),
  new wxx.VersionDispatchStream(),
  new wxx.Utf16EncoderStream(),
  new wxx.GzipStream(options),
];

/** For each job, our stages and the platform's. */
export const JOBS = {
  Decode: [(wxx) => [new wxx.DecodeWxxStream()], platformDecode],
  'Seven stages': [(wxx) => sevenStages(wxx), platformRoundTrip],
  'With `fast`': [(wxx) => sevenStages(wxx, { fast: true }), platformRoundTrip],
  Records: [(wxx) => [new wxx.ReadMapStream()], () => [...platformDecode(), saxesStream()]],
};

async function milliseconds(bytes, stages) {
  const start = performance.now();
  const reader = stages.reduce((stream, stage) => stream.pipeThrough(stage), sourceOf(bytes)).getReader();
  while (!(await reader.read()).done);
  return performance.now() - start;
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Gives the median times of each job, ours and then the platform's. Jobs with one peer share its runs. */
export async function timeJobs(wxx, bytes, names, rounds) {
  const times = new Map(names.flatMap((name) => JOBS[name]).map((stages) => [stages, []]));
  for (let round = 0; round < rounds; round++)
    for (const [stages, runs] of times) runs.push(await milliseconds(bytes, stages(wxx)));
  return Object.fromEntries(
    names.map((name) => [name, JOBS[name].map((stages) => median(times.get(stages)))]),
  );
}
