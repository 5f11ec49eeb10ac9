import type { Codec } from '../../core/codec.ts';
import {
  type FaultHandler,
  type Position,
  throwFault,
  type WarningOptions,
  WxxError,
} from '../../core/error.ts';
import { checkLimit, type LimitOptions, type Limits, limitsOf } from '../../core/limits.ts';
import { isBlank, type XmlVersion } from '../../xml/characters.ts';
import { Cursor } from '../../xml/cursor.ts';
import { countOccurrences } from '../../xml/plain-text.ts';
import type { OpenToken, Token, Tokenizer } from '../../xml/tokenizer.ts';
import { TreeBuilder, type XmlElement, type XmlNode } from '../../xml/tree.ts';
import { RECORDS } from '../schema/elements.ts';
import type { HeaderRecord, MapRecord, Source, UnknownNode } from '../schema/records.ts';
import type { ElementSpec, Fields } from '../schema/spec.ts';
import { findElement } from '../schema/structure.ts';
import { isTerrainEntry, splitTerrainTable } from '../schema/values.ts';
import { eraOf, identify, rootAttributes, xmlVersionOf } from '../schema/versions.ts';
import { HexNumbers } from '../space/hex-numbers.ts';
import { TileBudget } from '../tiles/tile-budget.ts';
import { readPlainTiles, readTiles } from '../tiles/tile-reader.ts';
import { readAttributes, readElement, rolesOf, textIn } from './read-element.ts';
import { readStray } from './read-unknown.ts';
import { type PlainToken, RecordFeeder } from './record-feeder.ts';

export interface ParserOptions extends LimitOptions, WarningOptions {}

/** How many objects a token becomes. In the two kinds of table, each cell is one. */
function partsOf(token: Token, parent: XmlElement | undefined): number {
  if (token.type === 'close') return 0;
  if (token.type === 'open') return 1 + token.attributes.length;
  const tabular = parent?.tag.name === 'terrainmap' || parent?.tag.name === 'table';
  return tabular ? 1 + countOccurrences(token.value, '\t') + countOccurrences(token.value, '\n') : 1;
}

/** Nearly every column is one run of text and nothing else, and needs no sorting out. */
function columnFields(element: XmlElement): Fields {
  const [only] = element.children;
  const plain = element.children.length === 1 && only?.type === 'text' && element.tag.attributes.length === 0;
  return plain ? { text: only.value } : readElement(RECORDS.tileColumn, element);
}

/** For the callers that judge or test the reading itself. */
export interface ParserHooks {
  onFault?: FaultHandler;
  /** Sees the XML of each record that the fast path declined. It declines all that Java would misread. */
  onNode?(node: XmlNode, spec: ElementSpec | undefined, version: XmlVersion): void;
  /** The records to read before the fast path starts. With `Infinity`, it takes no tiles either. */
  learnAfter?: number;
}

/** XML text to records. Their sources, joined, are the text. */
export class MapParser implements Codec<string, MapRecord> {
  readonly #options: ParserOptions;
  readonly #onFault: FaultHandler;
  readonly #onNode: ParserHooks['onNode'];
  readonly #feeder: RecordFeeder;
  readonly #limits: Limits;
  readonly #tokenizer: Tokenizer;
  readonly #budget: TileBudget;
  readonly #tree = new TreeBuilder();
  /** The tags of the open elements whose children are records. */
  readonly #open: string[] = [];
  /** Nodes before the root, and later those after it. */
  #outside: UnknownNode[] = [];
  /** The root's end tag, held back so that what follows it is part of the last record. */
  #rootEnd: Token | undefined;
  #source = '';
  #parts = 0;
  #column = 0;
  #rows = 0;
  #numbers = new HexNumbers();

  constructor(options: ParserOptions, { onFault = throwFault, onNode, learnAfter }: ParserHooks = {}) {
    this.#onNode = onNode;
    this.#options = options;
    this.#onFault = onFault;
    this.#limits = limitsOf(options);
    this.#feeder = new RecordFeeder(this.#limits, {
      between: () => this.#source === '',
      tiles: learnAfter === Infinity ? undefined : (lines) => readPlainTiles(lines, this.#rows),
      learnAfter,
    });
    this.#tokenizer = this.#feeder.tokenizer;
    this.#budget = new TileBudget(this.#limits);
  }

  *push(chunk: string): Generator<MapRecord> {
    for (const token of this.#feeder.push(chunk)) {
      const record = token.type === 'plain' ? this.#plain(token) : this.#read(token);
      if (record) yield record;
    }
    checkLimit(
      this.#limits,
      'maxRecordSize',
      this.#source.length + this.#tokenizer.pendingLength,
      this.#tree.unfinished?.tag,
    );
  }

  *end(): Generator<MapRecord> {
    for (const token of this.#feeder.end()) {
      const record = this.#read(token);
      if (record) yield record;
    }
    yield this.#lastRecord();
  }

  #plain({ fields, source }: PlainToken): MapRecord {
    if (fields.kind === 'tileColumn') {
      fields.column = this.#column++;
      this.#budget.count(this.#rows, source);
    }
    fields.source = source;
    return fields as unknown as MapRecord;
  }

  #lastRecord(): MapRecord {
    const epilog = this.#outside.length > 0 ? { epilog: this.#outside } : {};
    return { kind: 'end', name: 'map', ...epilog, source: this.#takeSource(this.#rootEnd as Token) };
  }

  #takeSource({ line, column }: Position): Source {
    const text = this.#source;
    this.#source = '';
    this.#parts = 0;
    return { text, line, column };
  }

  #read(token: Token): MapRecord | undefined {
    this.#source += token.source;
    this.#parts += partsOf(token, this.#tree.innermost);
    const start = this.#tree.unfinished?.tag ?? token;
    checkLimit(this.#limits, 'maxRecordSize', this.#source.length, start);
    checkLimit(this.#limits, 'maxRecordParts', this.#parts, start);

    const parent = this.#open.at(-1);
    if (!this.#tree.unfinished) {
      if (parent === undefined) return this.#readOutside(token);
      if (token.type === 'text' && isBlank(token.value)) return undefined;
      if (token.type === 'close') return this.#close(token);
      if (token.type === 'open' && findElement(parent, token.name)?.[1].opens)
        return this.#opener(parent, token);
    }
    const node = this.#tree.add(token);
    return node && this.#record(parent ?? '', node);
  }

  #readOutside(token: Token): MapRecord | undefined {
    if (token.type === 'comment' || token.type === 'instruction') this.#outside.push(readStray(token));
    if (token.type !== 'open') return undefined;
    const root = rootAttributes(token);
    identify(root, token, this.#options);
    if (!this.#tokenizer.declared) this.#tokenizer.version = xmlVersionOf(eraOf(root));
    const prolog = this.#outside.length > 0 ? { prolog: this.#outside } : {};
    this.#outside = [];
    return {
      ...(this.#opener('', token) as HeaderRecord),
      xmlVersion: this.#tokenizer.version,
      ...prolog,
    };
  }

  #opener(parent: string, tag: OpenToken): MapRecord {
    const [kind, spec] = findElement(parent, tag.name) ?? ['header', RECORDS.header];
    const fields = readAttributes(spec, tag, kind === 'section' ? { kind, name: tag.name } : { kind });
    const record = { ...fields, source: this.#takeSource(tag) } as MapRecord;
    this.#onNode?.({ type: 'element', tag, children: [], endTag: '' }, spec, this.#tokenizer.version);
    this.#open.push(tag.name);
    if (record.kind === 'tiles') {
      this.#budget.declare(record);
      this.#column = 0;
      this.#rows = record.tilesHigh ?? 0;
    }
    return record;
  }

  #close(token: Token): MapRecord | undefined {
    const name = this.#open.pop() as string;
    if (this.#open.length > 0) return { kind: 'end', name, source: this.#takeSource(token) };
    this.#rootEnd = token;
    return undefined;
  }

  #record(parent: string, node: XmlNode): MapRecord {
    const source = this.#takeSource(node.type === 'element' ? node.tag : node);
    const found = node.type === 'element' && findElement(parent, node.tag.name);
    this.#onNode?.(node, found ? found[1] : undefined, this.#tokenizer.version);
    if (!found) return { kind: 'unknown', node: readStray(node), source };
    const [kind, spec] = found;
    if (kind === 'tileColumn') return this.#tileColumn(columnFields(node), node, source);
    const fields = readElement(spec, node, { kind });
    if (kind === 'terrainTable') fields.entries ??= this.#damagedTable(node);
    if (kind === 'grid') this.#numbers = new HexNumbers(fields);
    fields.source = source;
    return fields as unknown as MapRecord;
  }

  #damagedTable(element: XmlElement): unknown {
    const pairs = splitTerrainTable(textIn(element, rolesOf(RECORDS.terrainTable, element), 'entries'));
    const place = pairs.findIndex((pair) => !isTerrainEntry(pair)) + 1;
    const reason = `Entry ${place} of the terrain table is not a name and an index with a tab between them`;
    this.#onFault(new WxxError('MALFORMED_TERRAIN_TABLE', reason, element.tag));
    return pairs.filter(isTerrainEntry);
  }

  #tileColumn({ text, ...unknown }: Fields, { tag }: XmlElement, source: Source): MapRecord {
    const column = this.#column++;
    const cursor = new Cursor(tag.line, tag.column).advance(tag.source);
    let passed = 0;
    const tiles = readTiles(text as string, this.#rows, {
      growing: (rows) => checkLimit(this.#limits, 'maxColumnTiles', rows, tag),
      malformed: (fault, row, index) => {
        cursor.advance((text as string).slice(passed, index));
        passed = index;
        const reason = `The tile at ${this.#numbers.describe({ column, row })} is malformed: ${fault}`;
        this.#onFault(new WxxError('MALFORMED_TILE', reason, cursor));
      },
    });
    this.#budget.count(tiles.terrain.length, tag);
    return { kind: 'tileColumn', column, ...tiles, ...unknown, source };
  }
}
