let encoder: TextEncoder | undefined;
let scratch: Uint8Array | undefined;

/**
 * Copies text into a shared buffer, which loops read far faster than a string. The buffer is valid
 * until the next call, and has at least 16 spare bytes. Gives nothing if the text is not all ASCII.
 */
export function asciiBytes(text: string): Uint8Array | undefined {
  encoder ??= new TextEncoder();
  if (!scratch || scratch.length < text.length + 16) scratch = new Uint8Array(text.length + 0x10000);
  const { read, written } = encoder.encodeInto(text, scratch);
  return read === text.length && written === read ? scratch : undefined;
}
