// A stage of your own, between the reader and the writer: it freezes every tile above 2,000.
// Usage: node examples/custom-stage.mjs INPUT.wxx OUTPUT.wxx
import { openMap, saveMap } from 'wxx-streams/node';

const winter = new TransformStream({
  transform(record, controller) {
    if (record.kind === 'tileColumn') {
      record.icy = record.icy.map((icy, row) => (record.elevation[row] > 2000 ? 1 : icy));
    }
    controller.enqueue(record);
  },
});

const [input, output] = process.argv.slice(2);
await saveMap(output, openMap(input).pipeThrough(winter));
