/**
 * A map's styles are the last part of its file, so they come after the labels and shapes that use them. A new thing
 * therefore takes the look that its style has in a new map, and this checks that guess when the real style arrives.
 */

import { detach } from '../../core/chunks.ts';
import type { WarningOptions } from '../../core/error.ts';
import { quote } from '../../core/wording.ts';
import { RECORDS } from '../../map/schema/elements.ts';
import type { LabelStyle, MapRecord } from '../../map/schema/records.ts';
import type { Fields } from '../../map/schema/spec.ts';
import { isColor } from '../../map/schema/values.ts';
import { RESTYLED_WARNING, removedStyleWarning } from '../../model/edit-warnings.ts';
import {
  isRestyledInNameOnly,
  labelIn,
  lookOf,
  missingStyleWarning,
  type Style,
  standardStyle,
  styledLookOf,
} from '../../model/style-looks.ts';

/** What new things have asked of one style. */
interface Guess {
  style: Style | undefined;
  /** The fields that every one of those things set itself. It is absent while none has taken a look from the style. */
  alwaysOverridden?: string[];
}

/** The application's saves differ from each other in these for the same style, so a warning would be about nothing. */
const UNCHECKED = ['lineCap', 'lineJoin'];

/** The application saves a colour with other digits than we have for it. */
const COLOR_TOLERANCE = 0.01;

function looksSame(a: unknown, b: unknown): boolean {
  if (!isColor(a) || !isColor(b)) return a === b;
  return Math.hypot(a.r - b.r, a.g - b.g, a.b - b.b, a.a - b.a) < COLOR_TOLERANCE;
}

export class StreamedStyles {
  readonly #options: WarningOptions;
  readonly #guesses = { labelStyle: new Map<string, Guess>(), shapeStyle: new Map<string, Guess>() };
  /** The map's own styles, as they are passed on. */
  readonly #styles = { labelStyle: new Map<string, Style>(), shapeStyle: new Map<string, Style>() };
  readonly #namedByLabels = new Set<string | undefined>();
  /** Each label style that a handler has renamed, with its new name, or removed. */
  readonly #formerNames = new Map<string, string | undefined>();
  /** The old styles of the labels that a handler gave another style, and not its look. */
  readonly #restyledFrom = new Set<string>();

  constructor(options: WarningOptions) {
    this.#options = options;
  }

  /** The style for a new thing, as `TargetMap.styleFor` describes. */
  guess(kind: Style['kind'], name: string, overrides: Fields | undefined): Style | undefined {
    const guess = this.#guesses[kind].get(name) ?? { style: standardStyle(kind, name) };
    this.#guesses[kind].set(name, guess);
    if (overrides)
      guess.alwaysOverridden = (guess.alwaysOverridden ?? Object.keys(overrides)).filter(
        (field) => field in overrides,
      );
    return guess.style;
  }

  /** Call it for each record that is passed on. */
  see(record: MapRecord): void {
    if (record.kind === 'labelStyle' || record.kind === 'shapeStyle') {
      this.#styles[record.kind].set(record.name ?? '', record);
    } else {
      const style = labelIn(record)?.style;
      if (style && !this.#namedByLabels.has(style)) this.#namedByLabels.add(detach(style));
    }
  }

  /** `edited` is the style after its handler, or nothing if that removed it. */
  seeEdit({ name }: LabelStyle, edited: LabelStyle | undefined): void {
    if (name !== undefined && name !== edited?.name) this.#formerNames.set(name, edited?.name);
  }

  /** For a label or a feature, before and after its handler. */
  seeLabelEdit(asRead: MapRecord, edited: MapRecord | undefined): void {
    if (labelIn(asRead)?.style === labelIn(edited)?.style) return;
    const before = styledLookOf(asRead);
    if (before && isRestyledInNameOnly(before, styledLookOf(edited)))
      this.#restyledFrom.add(detach(before.style ?? ''));
  }

  /** Call it when the map has ended. */
  warn(): void {
    // A label whose old style was renamed or removed had to get another name, so that is no mistake.
    if ([...this.#restyledFrom].some((name) => !this.#formerNames.has(name)))
      this.#options.onWarning?.(RESTYLED_WARNING);
    for (const [name, newName] of this.#formerNames) {
      if (!this.#namedByLabels.has(name) || this.#styles.labelStyle.has(name)) continue;
      this.#options.onWarning?.(
        newName === undefined
          ? removedStyleWarning(name)
          : `The label style ${quote(name)} was renamed after its labels had been passed on, so they keep the old name. Give the stage { hold: true }.`,
      );
    }
    for (const kind of ['labelStyle', 'shapeStyle'] as const)
      for (const [name, guess] of this.#guesses[kind]) this.#checkGuess(kind, name, guess);
  }

  #checkGuess(kind: Style['kind'], name: string, { style, alwaysOverridden }: Guess): void {
    const { onWarning } = this.#options;
    const own = this.#styles[kind].get(name);
    if (!own) return void onWarning?.(missingStyleWarning(kind, name, this.#styles[kind].keys()));
    if (!alwaysOverridden) return;
    const [guessed, real] = [lookOf(style), lookOf(own)];
    const wrong = Object.keys({ ...real, ...guessed }).filter(
      (field) =>
        !alwaysOverridden.includes(field) &&
        !UNCHECKED.includes(field) &&
        !looksSame(guessed[field], real[field]),
    );
    if (wrong.length === 0) return;
    onWarning?.(
      `New things did not get the ${style ? wrong.join(', ') : 'look'} of this map's ${RECORDS[kind].noun} ${quote(name)}, which came after them. Give the stage { hold: true }.`,
    );
  }
}
