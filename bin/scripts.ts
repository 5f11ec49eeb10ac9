/** On a small map these take less time than reading the whole command's code, so they have a script of their own. */
export const QUICK_COMMANDS = ['info', 'validate', 'decode'];
