// Drives the codecs of `player` and `fog` without streams, so that a test takes milliseconds.
import { Pause, run } from '../../../src/core/codec.ts';
import { MapParser } from '../../../src/map/read/parser.ts';
import { MapWriter } from '../../../src/map/write/writer.ts';
import { fog } from '../../../src/secrets/fog.ts';
import { playerCopy } from '../../../src/secrets/player/player.ts';
import { generateMap } from '../../generate.js';

export const recordsOf = (xml) => [...run(new MapParser({}), [xml])];
export const xmlOf = (records) => [...run(new MapWriter({}), records)].join('');
export const ofKind = (records, kind) => records.filter((record) => record.kind === kind);

async function runJob(makeJob, map, options) {
  const input = typeof map === 'string' ? recordsOf(map) : map;
  const result = { records: [], warnings: [] };
  const job = makeJob({ onWarning: (message) => result.warnings.push(message), ...options }, (report) => {
    result.report = report;
  });
  Array.from(run(job.survey, input));
  const codec = job.edit();
  for (const record of [...input, undefined]) {
    for (const item of record ? codec.push(record) : codec.end()) {
      if (item instanceof Pause) await item.until;
      else result.records.push(item);
    }
  }
  return Object.defineProperty(result, 'xml', { get: () => xmlOf(result.records) });
}

/** Takes XML or records, and gives `{ records, xml, warnings, report }`. */
export const runFog = (map, options) => runJob(fog, map, options);

/** The same, with `decisions` as lines of text. */
export async function runPlayer(map, options) {
  const decisions = [];
  const onDecision = ({ action, subject, reason }) =>
    decisions.push(`${action} ${subject}${reason ? `: ${reason}` : ''}`);
  return Object.assign(await runJob(playerCopy, map, { onDecision, ...options }), { decisions });
}

/** A map with no fog and nothing on it, but for the XML that is given for a section, such as `notes`. */
export function bareMap(sections = {}, choices = {}) {
  const plain = { orientation: 'SQUARE', family: '2025', columns: 5, rows: 4, levels: 1, fog: 0, things: 0 };
  const { xml } = generateMap(1, { ...plain, ...choices });
  return Object.entries(sections).reduce(
    (map, [tag, content]) => map.replace(`</${tag}>`, () => `${content}</${tag}>`),
    xml.replace(/<information .*<\/information>/s, ''),
  );
}

/** The records of a map in which just these cells, as `COLUMN,ROW`, are in fog. */
export function withFog(xml, cells) {
  return recordsOf(xml).map((record) => {
    if (record.kind !== 'tileColumn') return record;
    return { ...record, gmOnly: record.gmOnly.map((_, row) => cells.includes(`${record.column},${row}`)) };
  });
}

export const at = (x, y) => `<location viewLevel="WORLD" x="${x}" y="${y}"/>`;
export const label = (text, attributes = '', place = at(450, 150)) =>
  `<label ${attributes}>${place}${text}</label>`;
export const feature = (attributes, inside = '', place = at(450, 150)) =>
  `<feature type="Well" ${attributes}>${place}${inside}</feature>`;
export const note = (attributes, html = '') =>
  `<note ${attributes}><notetext><![CDATA[${html}]]></notetext>${at(150, 450)}</note>`;
export const extra = (layer, name, attributes = '') =>
  `<mapLayer ${layer}><terrainAndLocation name="${name}" ${attributes} location="300.0,0.0"/></mapLayer>`;
export const terrainNames = (records) => ofKind(records, 'terrainTable')[0].entries.map(({ name }) => name);
export const KEEP_ALL = { keepNotes: true, keepLore: true, keepTags: true };
