/** Checks that a record from a caller, or from JSON, is what its type says. */
import { WxxError } from '../../core/error.ts';
import { HIGHEST_LIMITS } from '../../core/limits.ts';
import { quote } from '../../core/wording.ts';
import { isName } from '../../xml/characters.ts';
import type { MapRecord, TileColumnRecord } from '../schema/records.ts';
import { type ElementSpec, isChild, lookUp } from '../schema/spec.ts';
import { specOf } from '../schema/structure.ts';
import { isObject, type ValueType } from '../schema/values.ts';
import { isFlagField, TILE_FIELDS } from '../tiles/tile-column.ts';

const LEAF_TYPES = ['text', 'cdata', 'comment', 'instruction'];

function refuse(path: string, expected: string, value: unknown): never {
  throw new WxxError('INVALID_RECORD', `${path} must be ${expected}, not ${quote(value)}`);
}

function refuseField(path: string, field: string): never {
  const reason = `${path} has no field ${quote(field)}; an attribute that we do not know goes in unknownAttributes`;
  throw new WxxError('INVALID_RECORD', reason);
}

function checkDepth(path: string, depth: number): void {
  if (depth <= HIGHEST_LIMITS.maxDepth) return;
  throw new WxxError('INVALID_RECORD', `${path.split('.')[0]} is nested too deeply, or holds itself`);
}

function checkList(value: unknown, path: string, check: (item: unknown, path: string) => void): void {
  if (!Array.isArray(value)) refuse(path, 'a list', value);
  for (const [index, item] of value.entries()) check(item, `${path}[${index}]`);
}

function checkAttributes(value: unknown, path: string): void {
  if (!isObject(value)) refuse(path, 'an object', value);
  for (const [name, text] of Object.entries(value)) {
    if (!isName(name)) refuse(`Each key of ${path}`, 'an XML name', name);
    if (typeof text !== 'string') refuse(`${path}.${name}`, 'text', text);
  }
}

function checkNode(node: unknown, path: string, depth: number, types = ['element', ...LEAF_TYPES]): void {
  checkDepth(path, depth);
  if (!isObject(node) || !types.includes(node.type as string))
    refuse(path, `a node (${types.join(', ')})`, node);
  const { type, position = 0, ...rest } = node;
  if (!Number.isInteger(position) || Number(position) < 0) refuse(`${path}.position`, 'a count', position);
  const fields = type === 'element' ? ['name', 'attributes', 'children'] : ['text'];
  for (const field of Object.keys(rest)) if (!fields.includes(field)) refuseField(path, field);
  if (type !== 'element') {
    if (typeof node.text !== 'string') refuse(`${path}.text`, 'text', node.text);
    return;
  }
  if (typeof node.name !== 'string' || !isName(node.name)) refuse(`${path}.name`, 'an XML name', node.name);
  checkAttributes(node.attributes, `${path}.attributes`);
  checkList(node.children, `${path}.children`, (child, at) => checkNode(child, at, depth + 1));
}

function checkOutside(nodes: unknown, path: string): void {
  if (nodes !== undefined)
    checkList(nodes, path, (node, at) => checkNode(node, at, 0, ['comment', 'instruction']));
}

/** In a list, the first item that does not fit is the one to show. */
function checkValue(type: ValueType<unknown>, value: unknown, path: string): void {
  if (type.accepts(value)) return;
  const misfit =
    Array.isArray(value) && type.accepts([]) ? value.findIndex((item) => !type.accepts([item])) : -1;
  refuse(path, type.description, misfit < 0 ? value : [(value as unknown[])[misfit]]);
}

function checkFields(
  spec: ElementSpec,
  fields: unknown,
  path: string,
  depth: number,
  others: readonly string[],
): void {
  checkDepth(path, depth);
  if (!isObject(fields)) refuse(path, 'an object', fields);
  for (const [field, value] of Object.entries(fields)) {
    if (value === undefined || others.includes(field)) continue;
    const slot = lookUp(spec.attributes, field) ?? lookUp(spec.content ?? {}, field);
    const at = `${path}.${field}`;
    if (field === 'unknownAttributes') checkAttributes(value, at);
    else if (field === 'unknownChildren' && !('opens' in spec)) {
      checkList(value, at, (node, place) => checkNode(node, place, depth + 1));
    } else if (!slot) refuseField(path, field);
    else if ('initial' in slot || !isChild(slot)) {
      checkValue(slot.type, value, at);
    } else if (slot.many)
      checkList(value, at, (child, place) => checkFields(slot.element, child, place, depth + 1, []));
    else checkFields(slot.element, value, at, depth + 1, []);
  }
}

function checkTiles(record: TileColumnRecord): void {
  const rows = record.terrain?.length;
  for (const field of [...TILE_FIELDS, ...(record.earlyField ? (['earlyField'] as const) : [])]) {
    const values = record[field];
    const decimal = field === 'elevation' || field === 'earlyField';
    const type = decimal
      ? Float64Array
      : field === 'terrain'
        ? Int32Array
        : isFlagField(field)
          ? Uint8Array
          : Int16Array;
    if (!(values instanceof type) || values.length !== rows) {
      throw new WxxError(
        'INVALID_RECORD',
        `tileColumn.${field} must be a ${type.name} as long as its terrain`,
      );
    }
  }
  const { icy, gmOnly, colors } = record;
  for (let row = 0; row < rows; row++) {
    const flags = (icy[row] as number) | (gmOnly[row] as number);
    if (flags > 1) refuse(`Each flag in row ${row} of a tileColumn`, '0 or 1', flags);
  }
  if (!(colors instanceof Map)) refuse('tileColumn.colors', 'a Map', colors);
  for (const [row, color] of colors) {
    if (icy[row] === undefined || typeof row !== 'number')
      refuse('Each key of tileColumn.colors', 'a row', row);
    if (!isObject(color)) refuse(`The colour in row ${row} of a tileColumn`, 'an object', color);
  }
}

const NO_FIELDS: ElementSpec & { opens: true } = { tag: '', noun: '', attributes: {}, opens: true };

export function checkRecord(value: unknown): asserts value is MapRecord {
  if (!isObject(value) || typeof value.kind !== 'string') refuse('A record', 'an object with a kind', value);
  const record = value as unknown as MapRecord;
  const others = ['kind', 'source'];
  let spec: ElementSpec | undefined = specOf(record);
  switch (record.kind) {
    case 'header':
      others.push('xmlVersion', 'prolog');
      if (![undefined, '1.0', '1.1'].includes(record.xmlVersion)) {
        refuse('header.xmlVersion', '"1.0" or "1.1"', record.xmlVersion);
      }
      checkOutside(record.prolog, 'header.prolog');
      break;
    case 'section':
      others.push('name');
      if (!spec || typeof value.name !== 'string')
        refuse('section.name', 'the name of a section', value.name);
      break;
    case 'tileColumn':
      others.push('column', 'colors', 'earlyField', ...TILE_FIELDS);
      spec = { ...(spec as ElementSpec), content: {} };
      checkTiles(record);
      break;
    case 'end':
    case 'unknown':
      others.push(
        ...(record.kind === 'unknown' ? ['node'] : record.name === 'map' ? ['name', 'epilog'] : ['name']),
      );
      spec = NO_FIELDS;
      if (value.unknownAttributes !== undefined) refuseField(record.kind, 'unknownAttributes');
      if (record.kind === 'unknown') checkNode(record.node, 'unknown.node', 0);
      else if (typeof value.name !== 'string') refuse('end.name', 'text', value.name);
      else checkOutside(record.epilog, 'end.epilog');
  }
  checkFields(
    spec ?? refuse('The kind of a record', 'one that we know', record.kind),
    record,
    record.kind,
    0,
    others,
  );
}
