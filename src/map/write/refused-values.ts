import { withAdvice } from '../../core/advice.ts';
import { describePosition, type WarningOptions, WxxError, warnWithAdvice } from '../../core/error.ts';
import type { XmlElement } from '../../xml/tree.ts';
import { attributeFaults } from '../check/attribute-faults.ts';
import { readElement, rolesOf, textIn } from '../read/read-element.ts';
import type { MapRecord } from '../schema/records.ts';
import { type ElementSpec, type Fields, visitElements } from '../schema/spec.ts';
import { fitsByte, MOST_RESOURCE } from '../schema/values.ts';
import { strayResources, type TileArrays } from '../tiles/tile-column.ts';
import { readTiles } from '../tiles/tile-reader.ts';

/**
 * A value that would stop the application is an error if an edit brought it. If the input had it, it is
 * carried through, so that nothing is lost, with one warning.
 */
export class RefusedValues {
  #onWarning: WarningOptions['onWarning'];

  constructor({ onWarning }: WarningOptions) {
    this.#onWarning = onWarning;
  }

  check(record: MapRecord, spec: ElementSpec, old: XmlElement | undefined): void {
    const { source } = record;
    const fromJson = source?.text === '' && describePosition(source) !== '';
    const judge = (name: string, amount: number, had: () => unknown): void => {
      if (fitsByte(amount)) return;
      const reason = `A ${spec.noun} has ${amount} for ${name}, which runs from 0 to ${MOST_RESOURCE}`;
      if (!fromJson && had() !== amount)
        throw new WxxError('INVALID_VALUE', `${reason}; the application could not open the map`);
      this.#carry(reason);
    };
    if (record.kind === 'tileColumn') {
      let before: TileArrays | undefined;
      for (const { row, name, amount } of strayResources(record)) {
        before ??= old && readTiles(textIn(old, rolesOf(spec, old), 'text'), 0);
        judge(name, amount, () => before?.[name][row]);
      }
    } else if (record.kind === 'extraTerrain') {
      const had = (name: string): unknown =>
        old && (readElement(spec, old).resources as Fields | undefined)?.[name];
      for (const [name, amount] of Object.entries(record.resources ?? {}))
        judge(name, amount, () => had(name));
    }
    if (!this.#onWarning) return;
    visitElements(spec, record, (element, fields) => {
      for (const { fatal, reason } of attributeFaults(element, fields)) if (fatal) this.#carry(reason);
    });
  }

  #carry(reason: string): void {
    warnWithAdvice(
      { onWarning: this.#onWarning },
      withAdvice(
        `${reason}. It was written as it is, so the application may not open the map`,
        '; "wxx repair" mends it',
      ),
    );
    this.#onWarning = undefined;
  }
}
