import { type Codec, eachChunk } from '../../core/codec.ts';
import type { WarningOptions } from '../../core/error.ts';
import type { HtmlParser } from '../../html/rich-text.ts';
import { plainText } from '../../html/write-text.ts';
import { ChosenLevel, type LevelOptions } from '../../map/context/chosen-level.ts';
import type { MapRecord } from '../../map/schema/records.ts';
import { isEndOf } from '../../map/schema/structure.ts';
import { isUuid } from '../../map/schema/uuid.ts';
import { isPlaced } from '../../map/things/kinds.ts';
import { noteContent } from '../../map/things/note-content.ts';
import type { Things } from '../../map/things/things.ts';
import { textCell } from './cells.ts';

type Row = (string | number | boolean | undefined)[];

const line = (row: Row): string =>
  `${row.map((cell) => (typeof cell === 'string' ? textCell(cell) : (cell ?? ''))).join(',')}\n`;

function table(
  heading: string,
  options: LevelOptions & WarningOptions,
  rowOf: (record: MapRecord, place: Row, things: Things) => Row | undefined,
): Codec<MapRecord, string> {
  const level = new ChosenLevel(options);
  return eachChunk((record) => {
    level.see(record);
    if (record.kind === 'header') return [`${heading}\n`];
    if (isEndOf(record, 'map')) level.warnOfOthers(options, 'The CSV gives cells in');
    if (!isPlaced(record) || record.kind === 'shape') return [];
    const cell = level.cellOf(record);
    const row = rowOf(
      record,
      [cell?.column, cell?.row, cell && level.context.numbers.format(cell)],
      level.things,
    );
    return row ? [line(row)] : [];
  });
}

/** One line for each feature and each free label. */
export function placesTable(options: LevelOptions & WarningOptions): Codec<MapRecord, string> {
  return table(
    'uuid,kind,name,type,column,row,number,layer,gmOnly,tags',
    options,
    (record, place, things) => {
      if (record.kind !== 'feature' && record.kind !== 'label') return undefined;
      const own =
        record.kind === 'label'
          ? ['', 'label', record.text, '']
          : [isUuid(record.uuid) ? record.uuid : '', 'feature', record.label?.text, record.type];
      return [...own, ...place, record.mapLayer, things.isGmOnly(record), record.tags];
    },
  );
}

/** One line for each note, with its words as plain text. */
export function notesTable(
  options: LevelOptions & WarningOptions,
  parseHtml: HtmlParser,
): Codec<MapRecord, string> {
  return table('title,column,row,number,parent,text', options, (record, place) => {
    if (record.kind !== 'note') return undefined;
    return [
      record.title,
      ...place,
      isUuid(record.parent) ? record.parent : '',
      plainText(noteContent(record, parseHtml)),
    ];
  });
}
