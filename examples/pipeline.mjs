// Sends a map through the seven stages, shows what each one did, and compares the result with the file.
// Usage: npm start [-- MAP.wxx]
import { openAsBlob } from 'node:fs';
import {
  BomSniffStream,
  GunzipStream,
  GzipStream,
  Utf16DecoderStream,
  Utf16EncoderStream,
  VersionDispatchStream,
  XmlHeaderStream,
} from 'wxx-streams';

const file = await openAsBlob(process.argv[2] ?? new URL('./island.wxx', import.meta.url));
const stages = [
  new GunzipStream(),
  new BomSniffStream(),
  new Utf16DecoderStream(),
  new XmlHeaderStream(),
  new VersionDispatchStream(),
  new Utf16EncoderStream(),
  new GzipStream(),
];

const meters = stages.map(() => ({ length: 0, unit: '' }));
const metered = (meter) =>
  new TransformStream({
    transform(chunk, controller) {
      meter.length += chunk.length;
      meter.unit = typeof chunk === 'string' ? 'characters' : 'bytes';
      controller.enqueue(chunk);
    },
  });
const output = stages.reduce(
  (stream, stage, index) => stream.pipeThrough(stage).pipeThrough(metered(meters[index])),
  file.stream(),
);
const copy = Buffer.from(await new Response(output).arrayBuffer());

const report = (name, { length, unit }, found = '') =>
  console.log(`${name.padEnd(22)}${String(length).padStart(9)} ${unit.padEnd(11)}${found}`.trimEnd());
report('The file', { length: file.size, unit: 'bytes' });
for (const [index, stage] of stages.entries()) {
  report(stage.constructor.name, meters[index], JSON.stringify(await stage.detected));
}
const same = copy.equals(Buffer.from(await file.arrayBuffer()));
console.log(
  same
    ? '\nThe output is the same file, byte for byte.'
    : '\nThe output differs: another program compressed this map.',
);
