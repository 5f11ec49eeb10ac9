/** Collects the changes and conflicts that a merge finds. `make-report.ts` turns them into the report. */

import { itemNameOf, titleOf } from '../compare/items.ts';
import type { MapRecord } from '../map/schema/records.ts';
import { lookUp } from '../map/schema/spec.ts';
import { specOf } from '../map/schema/structure.ts';
import type { Cell } from '../map/space/geometry.ts';
import type { PlacedRecord } from '../map/things/kinds.ts';
import type { MergeChange, MergeConflict } from './report.ts';
import { otherSide, type Side } from './three-way.ts';

/** A conflict as it is logged, before the size of the result is known. It has a `thing`, a `cell` or neither. */
export interface LoggedConflict extends Pick<MergeConflict, 'subject' | 'name' | 'description' | 'values'> {
  /** The conflict is in this thing's cell. */
  thing?: PlacedRecord | undefined;
  /** In the coordinates of our map. */
  cell?: Cell;
  /** The index of the view level that `cell` is in. */
  level?: number;
}

const PLAIN_NAMES: Readonly<Record<string, string>> = {
  'label.text': 'name',
  'body.text': 'text',
  mapLayer: 'layer',
  isGMOnly: 'GM-only',
  gmOnly: 'GM-only',
  isVisible: 'visibility',
  color: 'colour',
};

/** What a map-maker would call a field. */
export function plainField(name: string): string {
  return (
    lookUp(PLAIN_NAMES, name) ?? name.replace(/^tables\[(\d+)]\./, (_, at) => `table ${Number(at) + 1}'s `)
  );
}

export function listFields(names: readonly string[]): string {
  return [...new Set(names.map(plainField))].join(', ');
}

/** The parts of a change or a conflict that say which record it is about. */
export function aboutRecord(record: MapRecord): Pick<MergeChange, 'subject' | 'name'> {
  const name = itemNameOf(record);
  return { subject: specOf(record)?.noun ?? 'unknown element', ...(name && { name }) };
}

export class MergeLog {
  /** The side whose version the result has in a conflict: ours, unless the caller prefers theirs. */
  readonly winner: Side;
  readonly loser: Side;
  readonly changes: Record<Side, MergeChange[]> = { ours: [], theirs: [] };
  readonly conflicts: LoggedConflict[] = [];
  /** See `MergeReport.combined`. */
  readonly combined: string[] = [];

  constructor(winner: Side) {
    this.winner = winner;
    this.loser = otherSide(winner);
  }

  /** Whether a side changed anything. A conflict counts as a change on both sides. */
  hasChanged(side: Side): boolean {
    return this.changes[side].length > 0 || this.conflicts.length > 0 || this.combined.length > 0;
  }

  change(side: Side, type: MergeChange['type'], record: MapRecord, fields?: readonly string[]): void {
    this.changes[side].push({
      type,
      ...aboutRecord(record),
      count: 1,
      description: `${titleOf(record)} ${type}${fields ? `: ${listFields(fields)}` : ''}`,
      ...(fields && { fields: [...new Set(fields)] }),
    });
  }

  /** `what` says what the sides did. The conflict's marker goes in the cell of `thing`. */
  conflict(record: MapRecord, what: string, values: LoggedConflict['values'], thing?: PlacedRecord): void {
    this.conflicts.push({
      ...aboutRecord(record),
      description: `${titleOf(record)}: ${what}`,
      values,
      thing,
    });
  }

  keptBoth(record: MapRecord, fields: readonly string[]): void {
    this.combined.push(
      `${titleOf(record)}: both sides added to its ${listFields(fields)} at the same place, and both are kept`,
    );
  }
}
