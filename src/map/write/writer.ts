import type { Codec } from '../../core/codec.ts';
import { placed, type WarningOptions, WxxError } from '../../core/error.ts';
import { quote } from '../../core/wording.ts';
import { isBlank } from '../../xml/characters.ts';
import { parseNodes, sourceOf, type XmlElement } from '../../xml/tree.ts';
import { checkRecord } from '../check/check-record.ts';
import { PLAIN_KINDS } from '../read/plain-records.ts';
import { readElement, rolesOf, textIn } from '../read/read-element.ts';
import { RECORDS_BEFORE_LEARNING } from '../read/record-feeder.ts';
import { Defaults } from '../schema/defaults.ts';
import { RECORDS } from '../schema/elements.ts';
import type { EndRecord, HeaderRecord, MapRecord, TileColumnRecord } from '../schema/records.ts';
import type { Fields, RecordSpec } from '../schema/spec.ts';
import { specOf } from '../schema/structure.ts';
import { fitsByte } from '../schema/values.ts';
import { eraOf, identify, xmlVersionOf } from '../schema/versions.ts';
import type { PlacedRecord } from '../things/kinds.ts';
import { keyAgrees } from '../things/placement.ts';
import { EARLY_FIELD, resourcesWithin } from '../tiles/tile-column.ts';
import { plainLinesOf } from '../tiles/tile-reader.ts';
import { editTiles, formatTiles } from '../tiles/tile-writer.ts';
import { DoubtfulValues } from './doubtful-values.ts';
import { InStep } from './keep-in-step.ts';
import { Nesting } from './nesting.ts';
import { PlainWriter } from './plain-writer.ts';
import { RefusedValues } from './refused-values.ts';
import { closed, originalElement, originalNode } from './source-spelling.ts';
import { type Spelling, withNewline, writeElement, writeStart } from './write-element.ts';
import { writeEpilog, writeProlog } from './write-outside.ts';
import { openTail } from './write-tag.ts';
import { writeStray } from './write-unknown.ts';

/** Records to XML text. A record without a source is new, and gets the application's defaults. */
export class MapWriter implements Codec<MapRecord, string> {
  readonly #nesting = new Nesting();
  readonly #defaults = new Defaults();
  readonly #open: RecordSpec[] = [];
  #spelling: Spelling = { version: '1.1', newline: '\n', complete: (_, fields) => fields };
  /** The end of the last start tag. It waits, because `/>` is right only if the element stays empty. */
  #tail = '';
  #column = 0;
  readonly #inStep = new InStep();
  readonly #refused: RefusedValues;
  readonly #doubtful: DoubtfulValues;
  #plain: PlainWriter | undefined;
  #untilLearning: number;

  /** `learnAfter` is the number of records before the fast path starts, as in the parser. */
  constructor(options: WarningOptions = {}, learnAfter = RECORDS_BEFORE_LEARNING) {
    this.#refused = new RefusedValues(options);
    this.#doubtful = new DoubtfulValues(options);
    this.#untilLearning = learnAfter;
  }

  *push(record: MapRecord): Generator<string> {
    try {
      const plain = this.#writePlain(record);
      if (plain !== undefined) return yield plain;
      checkRecord(record);
      for (const nested of this.#nesting.push(record)) yield this.#write(nested);
    } catch (error) {
      throw placed(error, record?.source);
    }
  }

  *end(): Generator<string> {
    for (const record of this.#nesting.end()) yield this.#write(record);
  }

  #writePlain(record: MapRecord): string | undefined {
    const section = this.#tail === '' ? this.#nesting.innermost : undefined;
    if (section === 'tiles' && record?.kind === 'tileColumn' && this.#untilLearning !== Infinity)
      return this.#plainColumn(record);
    const kind = PLAIN_KINDS.get(section);
    if (!kind || record?.kind !== kind || this.#untilLearning-- > 0) return undefined;
    if (record.kind === 'note' && !(typeof record.key === 'string' && keyAgrees(record))) return undefined;
    if (record.kind === 'extraTerrain' && !Object.values(record.resources ?? {}).every(fitsByte))
      return undefined;
    if (this.#inStep.isMisspelled(record)) return undefined;
    this.#plain ??= new PlainWriter(this.#spelling.version);
    return this.#plain.write(record as PlacedRecord);
  }

  /** A column whose source has just its tiles, as the application spells them. */
  #plainColumn(record: TileColumnRecord): string | undefined {
    checkRecord(record);
    if (record.column !== this.#column || record.unknownAttributes || record.unknownChildren)
      return undefined;
    if (plainLinesOf(record) === undefined || !resourcesWithin(record, 127)) return undefined;
    this.#column++;
    return record.source?.text;
  }

  #write(record: MapRecord): string {
    const tail = this.#tail;
    this.#tail = '';
    if (record.kind === 'header') return this.#header(record);
    const spelling = this.#spellingOf(record);
    if (record.kind === 'end') return this.#end(record, tail, spelling);
    const source = record.source?.text;
    if (record.kind === 'unknown') {
      const old = originalNode(source, spelling.version);
      return (
        openTail(tail) +
        (old?.lead ?? spelling.newline) +
        writeStray(record.node, old?.node, spelling.version)
      );
    }
    const spec = specOf(record) as RecordSpec;
    const old = originalElement(spec.opens ? closed(source, spec.tag) : source, spec.tag, spelling.version);
    const start = openTail(tail) + (old?.lead ?? withNewline(spec.lead ?? '\n', spelling));
    this.#refused.check(record, spec, old?.node);
    this.#doubtful.check(record, spec, old?.node, this.#defaults.era);
    if (record.kind === 'tiles') {
      this.#column = 0;
      this.#defaults.useLevel(record);
    }
    const fields =
      record.kind === 'tileColumn'
        ? this.#tileFields(record, old?.node)
        : (this.#inStep.apply(record, old && (() => readElement(spec, old.node))) as unknown as Fields);
    return (
      start +
      (spec.opens
        ? this.#opener(spec, fields, old?.node, spelling)
        : writeElement(spec, fields, old?.node, spelling))
    );
  }

  /** An empty source, which records from JSON have, asks for the fields as they are and no more. */
  #spellingOf({ source }: MapRecord): Spelling {
    if (source?.text === '') return this.#spelling;
    const newline = /\r\n?|\n/.exec(source?.text ?? '')?.[0] ?? this.#spelling.newline;
    return { ...this.#spelling, newline, complete: (spec, fields) => this.#defaults.complete(spec, fields) };
  }

  #opener(spec: RecordSpec, fields: Fields, old: XmlElement | undefined, spelling: Spelling): string {
    this.#open.push(spec);
    this.#tail = old?.tag.tail ?? '>';
    return writeStart(spec, old ? fields : spelling.complete(spec, fields), old?.tag, spelling);
  }

  #header(record: HeaderRecord): string {
    identify(record, record.source);
    this.#defaults.era = eraOf(record);
    this.#inStep.era = this.#defaults.era;
    const familyVersion = xmlVersionOf(eraOf(record));
    const version = record.xmlVersion ?? familyVersion;
    this.#spelling = { ...this.#spelling, version };
    const spelling = this.#spellingOf(record);
    this.#spelling.newline = spelling.newline;

    // The old text is parsed by its own declaration, so check that its tag is sound in the new version too.
    const nodes = parseNodes(closed(record.source?.text, 'map') ?? '', version);
    const root = nodes?.at(-1);
    const old = root && originalElement(sourceOf(root), 'map', version)?.node;
    this.#refused.check(record, RECORDS.header, old);
    const prolog = writeProlog(record.prolog ?? [], old && nodes?.slice(0, -1), familyVersion, spelling);
    return prolog + this.#opener(RECORDS.header, record as unknown as Fields, old, spelling);
  }

  #end(record: EndRecord, tail: string, spelling: Spelling): string {
    const { tag, closing = '' } = this.#open.pop() as RecordSpec;
    const selfClosing = tail.endsWith('/>');
    const source = record.source?.text;
    const start = selfClosing ? `<${tag}/>` : `<${tag}>`;
    const [element, ...after] = (source && parseNodes(start + source, spelling.version)) || [];
    const usable =
      element?.type === 'element' &&
      element.children.every((node) => node.type === 'text' && isBlank(node.value));
    const endTag = usable
      ? sourceOf(element).slice(start.length)
      : `${withNewline(closing, spelling)}</${tag}>`;
    return tail + (selfClosing ? '' : endTag) + writeEpilog(record.epilog ?? [], after, spelling);
  }

  #tileFields(record: TileColumnRecord, old: XmlElement | undefined): Fields {
    const column = this.#column++;
    if (record.column !== column) {
      const reason = `A tileColumn says that it is column ${quote(record.column)}, but it stands at column ${column}`;
      throw new WxxError('INVALID_RECORD', reason);
    }
    const needsEarlyField = this.#defaults.era === 'early' && !record.source && !record.earlyField;
    const tiles = needsEarlyField
      ? { ...record, earlyField: new Float64Array(record.terrain.length).fill(EARLY_FIELD) }
      : record;
    const text = old
      ? editTiles(textIn(old, rolesOf(RECORDS.tileColumn, old), 'text'), tiles)
      : formatTiles(tiles);
    return { text, unknownAttributes: record.unknownAttributes, unknownChildren: record.unknownChildren };
  }
}
