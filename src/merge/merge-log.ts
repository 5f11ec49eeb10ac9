import { titleOf } from '../compare/items.ts';
import type { MapRecord } from '../map/schema/records.ts';
import { lookUp } from '../map/schema/spec.ts';
import { specOf } from '../map/schema/structure.ts';
import type { Cell } from '../map/space/geometry.ts';
import type { PlacedRecord } from '../map/things/kinds.ts';
import type { MergeChange, MergeConflict } from './report.ts';
import { otherSide, type Side } from './three-way.ts';

/** A conflict before the result's cells are known. It is where a thing stands, at a cell of ours, or nowhere. */
export interface LoggedConflict extends Pick<MergeConflict, 'subject' | 'description' | 'values'> {
  thing?: PlacedRecord | undefined;
  cell?: Cell;
  /** Of a cell: which of the view levels. */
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

export function subjectOf(record: MapRecord): string {
  return specOf(record)?.noun ?? 'unknown element';
}

/** What a merge has found so far. */
export class MergeLog {
  /** The side whose version stays in a conflict. */
  readonly winner: Side;
  readonly loser: Side;
  readonly changes: Record<Side, MergeChange[]> = { ours: [], theirs: [] };
  readonly conflicts: LoggedConflict[] = [];

  constructor(winner: Side) {
    this.winner = winner;
    this.loser = otherSide(winner);
  }

  /** Whether a side did anything at all. One whose only change lost a conflict did. */
  hasChanged(side: Side): boolean {
    return this.changes[side].length > 0 || this.conflicts.length > 0;
  }

  change(side: Side, type: MergeChange['type'], record: MapRecord, fields: readonly string[] = []): void {
    const description = `${titleOf(record)} ${type}${fields.length > 0 ? `: ${listFields(fields)}` : ''}`;
    this.changes[side].push({ type, subject: subjectOf(record), count: 1, description });
  }

  conflict(record: MapRecord, what: string, values: LoggedConflict['values'], thing?: PlacedRecord): void {
    this.conflicts.push({
      subject: subjectOf(record),
      description: `${titleOf(record)}: ${what}`,
      values,
      thing,
    });
  }
}
