import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

/** The path of something that `npm ci --prefix test/runtimes` installs. */
export const installed = (path) =>
  fileURLToPath(new URL(`../test/runtimes/node_modules/${path}`, import.meta.url));

export function launchChromium() {
  const { chromium } = createRequire(installed('.'))('playwright-core');
  return chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' });
}
