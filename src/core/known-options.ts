import { type WarningOptions, WxxError } from './error.ts';
import { DEFAULT_LIMITS } from './limits.ts';
import { nearestBy } from './nearest.ts';
import { quote } from './wording.ts';

/** Warns of each option that is not one of `known`. Every stage takes `onWarning`. */
export function checkOptions<Options extends object>(
  options: Options,
  known: readonly (keyof Options & string)[],
): void {
  if (typeof options !== 'object' || options === null) {
    throw new WxxError('INVALID_ARGUMENT', `The options must be an object, not ${quote(options)}`);
  }
  const { onWarning, limits = {} } = options as WarningOptions & { limits?: object };
  const check = (given: object, names: string[]): void => {
    for (const name of Object.keys(given ?? {})) {
      if (names.includes(name)) continue;
      const nearest = nearestBy((text) => text.toLowerCase(), name, names);
      onWarning?.(
        `There is no option ${quote(name)}, so it has no effect. The nearest is ${quote(nearest)}.`,
      );
    }
  };
  check(options, [...known, 'onWarning']);
  check(limits, Object.keys(DEFAULT_LIMITS));
}
