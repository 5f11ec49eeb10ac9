// PowerShell before 7.4 decodes a program's output with the console's code page, and encodes it again.
import { expect, test } from 'vitest';
import { workspace } from '../cli.js';
import { cut, failure, ISLAND, wxx } from '../helpers.js';

const decoded = (codePage) => `${new TextDecoder(codePage).decode(ISLAND).replace(/\r\n?|\n/g, '\r\n')}\r\n`;
const asAscii = (text) => text.replace(/[^\0-\x7f]/g, '?');

const WAYS = {
  '">" in 5.1': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  '"|" in 5.1': (text) => Buffer.from(asAscii(text)),
  '"|" in 5.1, on a UTF-8 console': (text) => Buffer.from(`\ufeff${asAscii(text)}`),
  '"|" or ">" in 7.3': (text) => Buffer.from(text),
  '"|" in 5.1, where two bytes became one character': (text) => Buffer.from(asAscii(text).replace('\b', '')),
};

test.each(Object.entries(WAYS))('the damage of %s is named', async (_, write) => {
  for (const codePage of ['ibm866', 'windows-1252', 'utf-8']) {
    const { code, problem, advice } = await failure(wxx.readMap(cut(write(decoded(codePage)), 1)));
    expect([code, problem, advice]).toEqual([
      'NOT_A_MAP',
      expect.stringContaining(`PowerShell's "|" or ">"`),
      expect.stringContaining('-o'),
    ]);
  }
});

test.each(['decode', 'validate', 'repair', 'player'])('%s names it too', (command) => {
  const { status, out, err } = workspace().wxx(command, WAYS['">" in 5.1'](decoded('ibm866')));
  expect([status, out + err]).toEqual([1, expect.stringContaining('PowerShell')]);
});
