/**
 * Makes a valid map from a damaged file. The bytes are read twice, because the start of the output (the size, the
 * terrain table, the layers) depends on what is found later in the file.
 *
 * The first pass (`survey-pass.ts`) runs steps 1 and 2, and only collects facts (`repair-survey.ts`). The second
 * pass runs all four:
 *
 * 1. `salvager.ts` inflates and decodes the bytes as far as it can. `zero-guard.ts` stops at zero-filled data.
 * 2. `xml/xml-mender.ts` makes the text well-formed XML, which is then parsed into records. `xml/loose-tags.ts`
 *    parses damaged tags for it.
 * 3. `map-mender.ts` directs the mending of those records, and adds missing sections:
 *    - `tile-mender.ts` completes the grid of tiles, and `layer-mender.ts` adds missing layers.
 *    - `record-mender.ts` replaces unreadable values (chosen in `mend-values.ts`) and repeated UUIDs, and drops
 *      a custom type that is defined twice in the same way.
 *    - `backup.ts` restores what was lost from the older save of `--from`.
 * 4. `secrecy-check.ts` warns of what stays secret because its layer or feature is lost, and of what a backup reveals.
 *
 * Each step writes what it lost, fixed or restored to `repair-log.ts`, which makes the report. The flags of the
 * command are in `bin/commands/repair.ts`.
 */

import { atEnd, chain } from '../core/codec.ts';
import { limitsOf } from '../core/limits.ts';
import type { MapRecord } from '../map/schema/records.ts';
import { addToSections } from '../map/write/add-to-sections.ts';
import type { TwoPass } from '../model/two-pass.ts';
import { checkMap } from '../model/wxx-map.ts';
import { MapMender, type MendOptions } from './map-mender.ts';
import { RepairLog, type RepairReport } from './repair-log.ts';
import { Salvager } from './salvager.ts';
import { SecrecyCheck } from './secrecy-check.ts';
import { SurveyPass } from './survey-pass.ts';

const UNDID_TEXT_MODE =
  'Undid a transfer in text mode, which had changed the line ends; the checksum passes again';

export function repair(
  options: MendOptions,
  onReport: (report: RepairReport) => void,
): TwoPass<Uint8Array, MapRecord> {
  // Check the options here, so that the constructor of the stage throws for bad ones.
  limitsOf(options);
  const { backup } = options;
  if (backup !== undefined) checkMap('backup', backup);
  const survey = new SurveyPass(options, backup !== undefined);
  return {
    survey,
    edit() {
      const first = survey.best;
      const log = new RepairLog();
      if (first.textMode) log.add('fixed', 'text mode', UNDID_TEXT_MODE);
      const salvager = new Salvager(options, log, {
        textMode: first.textMode,
        zeroFillOffset: first.salvager.zeroFillOffset,
      });
      const mender = new MapMender(options, first, salvager, log);
      const secrecyCheck = new SecrecyCheck(mender.history, log, options);
      const steps = chain(salvager, mender, chain(addToSections(mender.insertions()), secrecyCheck));
      return atEnd(steps, () => onReport(log.finish()));
    },
  };
}
