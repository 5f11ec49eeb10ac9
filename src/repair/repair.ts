/**
 * A repair reads the bytes twice, because the start of a map has to allow for what its end lacks.
 *
 * 1. `FirstReading` learns how to read them, how large each level is, and what has survived.
 * 2. A `Salvager` gives every record that can be read, with the help of `xml/`. `MapMender` mends their values, makes
 *    the tiles whole, and fills the gaps from a `Backup`. Each of them tells the `RepairLog` what it did.
 */

import { atEnd, chain } from '../core/codec.ts';
import { limitsOf } from '../core/limits.ts';
import type { MapRecord } from '../map/schema/records.ts';
import { addToSections } from '../map/write/add-to-sections.ts';
import type { TwoPass } from '../model/two-pass.ts';
import { checkMap } from '../model/wxx-map.ts';
import { FirstReading } from './first-reading.ts';
import { MapMender, type MendOptions } from './map-mender.ts';
import { RepairLog, type RepairReport } from './repair-log.ts';
import { Salvager } from './salvage.ts';

const UNDID_TEXT_MODE =
  'Undid a transfer in text mode, which had changed the line ends; the checksum passes again';

export function repair(
  options: MendOptions,
  onReport: (report: RepairReport) => void,
): TwoPass<Uint8Array, MapRecord> {
  // Bad options are refused at once, and not when the bytes come.
  limitsOf(options);
  const { backup } = options;
  if (backup !== undefined) checkMap('backup', backup);
  const survey = new FirstReading(options, backup !== undefined);
  return {
    survey,
    edit() {
      const first = survey.best;
      const log = new RepairLog();
      if (first.textMode) log.note('fixed', 'text mode', UNDID_TEXT_MODE);
      const salvager = new Salvager(options, log, { textMode: first.textMode, hole: first.salvager.hole });
      const mender = new MapMender(options, first, salvager, log);
      return atEnd(chain(salvager, mender, addToSections(mender.insertions())), () => onReport(log.finish()));
    },
  };
}
