// A codec that works for long yields BREATH, so that other tasks get their turn.
import { BREATH, feed, Pause } from '../src/core/codec.ts';
import { wxx } from './helpers.js';

function recordsWith(places) {
  const map = wxx.createMap({ columns: 30, rows: 30 });
  for (let at = 0; at < places; at++)
    map.addFeature({ type: 'Settlement Town', at: { column: at % 30, row: Math.floor(at / 30) } });
  return [...map.records()];
}

function breathsAtEnd(makeCodec, records) {
  const codec = makeCodec(records);
  Array.from(feed(records, codec));
  let breaths = 0;
  for (const item of codec.end()) {
    if (item === BREATH) breaths++;
    else if (item instanceof Pause) break;
  }
  return breaths;
}

/** How many more breaths a codec takes to finish a map of 900 places than a map of one. `makeCodec` gets the records. */
export const extraBreaths = (makeCodec) =>
  breathsAtEnd(makeCodec, recordsWith(900)) - breathsAtEnd(makeCodec, recordsWith(1));
