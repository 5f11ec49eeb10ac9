// Starts each browser on a page of a loopback server. Each gives the function that ends it.
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { start } from './tools.js';

function find(variable, name, folders = process.env.PATH.split(delimiter)) {
  const path = process.env[variable] ?? folders.map((folder) => join(folder, name)).find(existsSync);
  if (!path) throw new Error(`Install ${name}, or set ${variable} to its path`);
  return path;
}

export const launchChromium = () =>
  chromium.launch({ executablePath: find('CHROMIUM', 'chromium'), args: ['--disable-quic'] });

/** Firefox asks nothing of the network with these. */
const PREFERENCES = {
  // The tests' own script opens the players' window, without a click.
  'dom.disable_open_during_load': false,
  'network.dns.disabled': true,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'app.update.enabled': false,
  'app.normandy.enabled': false,
  'toolkit.telemetry.enabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'datareporting.healthreport.uploadEnabled': false,
  'browser.shell.checkDefaultBrowser': false,
  'browser.aboutwelcome.enabled': false,
};

export const BROWSERS = {
  async Chromium(address) {
    const browser = await launchChromium();
    await (await browser.newPage()).goto(address);
    return () => browser.close();
  },
  Firefox(address, home) {
    const lines = Object.entries(PREFERENCES).map(([name, value]) => `user_pref("${name}", ${value});\n`);
    writeFileSync(join(home, 'user.js'), lines.join(''));
    const words = ['--headless', '--no-remote', '--profile', home, address];
    return start(find('FIREFOX', 'firefox-esr'), words, {
      HOME: home,
      MOZ_DISABLE_NONLOCAL_CONNECTIONS: '1',
    });
  },
  WebKit(address, home) {
    const folders = readdirSync('/usr/lib').map((platform) => `/usr/lib/${platform}/webkit2gtk-4.1`);
    const words = [
      '-a',
      find('MINIBROWSER', 'MiniBrowser', folders),
      '--javascript-can-open-windows-automatically=true',
      address,
    ];
    return start('xvfb-run', words, { HOME: home, TMPDIR: home, WEBKIT_DISABLE_COMPOSITING_MODE: '1' });
  },
};
