import { type Codec, eachChunk } from '../../core/codec.ts';
import type { WarningOptions } from '../../core/error.ts';
import type { HtmlParser } from '../../html/rich-text.ts';
import { plainText } from '../../html/write-text.ts';
import { ChosenLevel, type LevelOptions } from '../../map/context/chosen-level.ts';
import type { MapRecord } from '../../map/schema/records.ts';
import { isEndOf } from '../../map/schema/structure.ts';
import { isUuid } from '../../map/schema/uuid.ts';
import type { Cell } from '../../map/space/geometry.ts';
import { isPlaced } from '../../map/things/kinds.ts';
import { noteContent } from '../../map/things/note-content.ts';
import type { Things } from '../../map/things/things.ts';
import { textCell } from './cells.ts';
import { type PlaceFacts, writeStamp } from './row-stamp.ts';

type Row = (string | number | boolean | undefined)[];

const line = (row: Row): string =>
  `${row.map((cell) => (typeof cell === 'string' ? textCell(cell) : (cell ?? ''))).join(',')}\n`;

function table(
  heading: string,
  options: LevelOptions & WarningOptions,
  rowOf: (record: MapRecord, cell: Cell | undefined, number: string, things: Things) => Row | undefined,
): Codec<MapRecord, string> {
  const level = new ChosenLevel(options);
  return eachChunk((record) => {
    level.see(record);
    if (record.kind === 'header') return [`${heading}\n`];
    if (isEndOf(record, 'map')) level.warnOfOthers(options, 'The CSV gives cells in');
    if (!isPlaced(record) || record.kind === 'shape') return [];
    const cell = level.cellOf(record);
    const row = rowOf(record, cell, cell ? level.context.numbers.format(cell) : '', level.things);
    return row ? [line(row)] : [];
  });
}

/** One line for each feature and each free label. */
export function placesTable(options: LevelOptions & WarningOptions): Codec<MapRecord, string> {
  let serial = 0;
  const heading = 'uuid,kind,name,type,column,row,number,layer,gmOnly,tags,exported';
  return table(heading, options, (record, cell, number, things) => {
    if (record.kind !== 'feature' && record.kind !== 'label') return undefined;
    const { kind, mapLayer: layer = '', tags = '' } = record;
    const feature = record.kind === 'feature' ? record : undefined;
    const uuid = isUuid(feature?.uuid) ? feature.uuid : '';
    const name = (record.kind === 'label' ? record.text : record.label?.text) ?? '';
    const type = feature?.type ?? '';
    const gmOnly = things.isGmOnly(record);
    const facts: PlaceFacts = { uuid, kind, name, type, cell, number, layer, gmOnly, tags };
    const stamp = writeStamp(++serial, facts);
    return [uuid, kind, name, type, cell?.column, cell?.row, number, layer, gmOnly, tags, stamp];
  });
}

/** One line for each note, with its words as plain text. */
export function notesTable(
  options: LevelOptions & WarningOptions,
  parseHtml: HtmlParser,
): Codec<MapRecord, string> {
  return table('title,column,row,number,parent,text', options, (record, cell, number) => {
    if (record.kind !== 'note') return undefined;
    return [
      record.title,
      cell?.column,
      cell?.row,
      number,
      isUuid(record.parent) ? record.parent : '',
      plainText(noteContent(record, parseHtml)),
    ];
  });
}
