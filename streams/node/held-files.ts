/**
 * Windows does not replace a file that any program has open, and a virus scanner or a sync client often opens one for
 * a moment. So a save waits a little before it gives up.
 */

/** The waits between attempts, in milliseconds. They add up to about two seconds. */
const DELAYS = [10, 20, 40, 80, 150, 300, 400, 500, 500];

/** How a rename fails while the file is open. Elsewhere than on Windows, the other two codes mean what they say. */
export function heldCodesOfRename(): string[] {
  return process.platform === 'win32' ? ['EBUSY', 'EPERM', 'EACCES'] : ['EBUSY'];
}

/** Calls `attempt` again while it fails with one of `codes`. If `path` stays held, the error's code is `EBUSY`. */
export async function retryWhileHeld(
  path: string,
  codes: readonly string[],
  attempt: () => void,
): Promise<void> {
  for (let failures = 0; ; failures++) {
    try {
      return attempt();
    } catch (cause) {
      const { code = '', syscall } = cause as NodeJS.ErrnoException;
      if (!codes.includes(code)) throw cause;
      if (failures === DELAYS.length) {
        const message = `Cannot replace ${path}: another program has it open. The file is unchanged.`;
        throw Object.assign(new Error(message, { cause }), { code: 'EBUSY', syscall, path });
      }
    }
    await new Promise((resolve) => setTimeout(resolve, DELAYS[failures]));
  }
}
