/**
 * The last column of a table of places, `exported`, records what the row said when it was written. By it `import`
 * tells what the user has changed in the row from what has changed on the map since. Users keep these tables, so the
 * spelling and the digests must stay as they are.
 */

import { fingerprint } from '../../core/fingerprints.ts';
import { folded } from '../../core/nearest.ts';
import { plainName } from '../../map/schema/names.ts';
import type { Cell } from '../../map/space/geometry.ts';
import { tidyName } from '../../map/things/naming.ts';
import { asReadBack, asSeen } from './cells.ts';

export const STAMPED_TEXTS = ['uuid', 'name', 'type', 'layer', 'tags'] as const;
export type StampedText = (typeof STAMPED_TEXTS)[number];

/** What a row says of its place. */
export interface PlaceFacts extends Record<StampedText, string> {
  kind: 'feature' | 'label';
  cell: Cell | undefined;
  number: string;
  gmOnly: boolean;
}

export interface RowStamp extends Omit<PlaceFacts, StampedText> {
  /** Counts the rows of the export, so that only a copy of a row has the same. */
  serial: number;
  digests: Record<StampedText, string>;
  /** By these a place without a UUID is found again. */
  nameKey: string;
  typeKey: string;
}

const DIGEST_LENGTH = 6;

export function digestOf(text: string): string {
  return (fingerprint(asSeen(text)) % 36 ** DIGEST_LENGTH).toString(36).padStart(DIGEST_LENGTH, '0');
}

/** The same for all spellings of a name, and empty for none. */
export function nameKeyOf(name: string): string {
  const tidy = tidyName(name);
  return tidy && digestOf(tidy);
}

export const typeKeyOf = (type: string): string => digestOf(folded(plainName(type)));

/** It starts and ends with a letter, so that no spreadsheet takes it for a number, a date or a series. */
export function writeStamp(serial: number, facts: PlaceFacts): string {
  const { kind, cell, number, gmOnly } = facts;
  const digests = STAMPED_TEXTS.map((field) => digestOf(asReadBack(facts[field]))).join('');
  const keys = typeKeyOf(facts.type) + nameKeyOf(facts.name);
  return [kind[0] + String(serial), cell?.column, cell?.row, number, digests + keys, gmOnly ? 'y' : 'n'].join(
    ':',
  );
}

const STAMP = /^([fl])(\d+):(-?[\d.e+]*):(-?[\d.e+]*):(.*):([\da-z]{36}|[\da-z]{42}):([yn])$/s;

/** It gives nothing for text that is no stamp. */
export function readStamp(text: string): RowStamp | undefined {
  const [, kind, serial, column, row, number = '', joined, gmOnly] = STAMP.exec(text) ?? [];
  if (joined === undefined) return undefined;
  const part = (index: number): string => joined.slice(index * DIGEST_LENGTH, (index + 1) * DIGEST_LENGTH);
  return {
    kind: kind === 'f' ? 'feature' : 'label',
    serial: Number(serial),
    cell: column && row ? { column: Number(column), row: Number(row) } : undefined,
    number,
    gmOnly: gmOnly === 'y',
    digests: { uuid: part(0), name: part(1), type: part(2), layer: part(3), tags: part(4) },
    typeKey: part(5),
    nameKey: part(6),
  };
}
