import { WxxError } from './error.ts';
import { quote } from './wording.ts';

export function oneOf<const T extends string>(name: string, value: unknown, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  throw new WxxError('INVALID_ARGUMENT', `${name} must be one of ${choices.join(', ')}, not ${quote(value)}`);
}

export function wholeNumber(name: string, value: unknown, least = -Infinity): number {
  if (typeof value === 'number' && Number.isSafeInteger(value) && value >= least) return value;
  const range = least === -Infinity ? '' : ` of at least ${least}`;
  throw new WxxError('INVALID_ARGUMENT', `${name} must be a whole number${range}, not ${quote(value)}`);
}
