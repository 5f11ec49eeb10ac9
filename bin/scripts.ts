/** On a small map, loading the code of all commands takes longer than these jobs do, so they have a smaller bundle. */
export const QUICK_COMMANDS = ['info', 'validate', 'decode'];
