import { isUtf8 } from "node:buffer";

const SNIFF_BYTES = 8000;
// Node's own decoder reads this range as Latin-1 in some releases.
const WINDOWS_1252_HIGH = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

/** Text with `\n` line ends and no byte-order mark, or undefined for binary data. */
export function decodeText(bytes: Uint8Array): string | undefined {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return decodeBytes(buffer)
    ?.replace(/^\uFEFF+/, "")
    .replace(/\r+\n|\r/g, "\n");
}

function decodeBytes(buffer: Buffer): string | undefined {
  const order = utf16ByteOrder(buffer);
  if (order) {
    const units = Buffer.from(buffer.subarray(0, buffer.length - (buffer.length % 2)));
    const text = (order === "big" ? units.swap16() : units).toString("utf16le");
    return text.includes("\0") ? undefined : text;
  }
  const sample = buffer.subarray(0, SNIFF_BYTES);
  if (isUtf8(buffer)) {
    // Source code may hold a stray NUL in a string; binary data holds many.
    return sample.includes(0) && countZeros(sample, 0, 1) * 50 > sample.length
      ? undefined
      : buffer.toString();
  }
  if (sample.includes(0)) return undefined;
  const start = buffer.subarray(0, 3).equals(Buffer.from("\uFEFF")) ? 3 : 0;
  return buffer
    .toString("latin1", start)
    .replace(/[\u0080-\u009f]/g, (character) => WINDOWS_1252_HIGH.charAt(character.charCodeAt(0) - 0x80));
}

function utf16ByteOrder(buffer: Buffer): "little" | "big" | undefined {
  if (buffer[0] === 0xff && buffer[1] === 0xfe) return "little";
  if (buffer[0] === 0xfe && buffer[1] === 0xff) return "big";
  const sample = buffer.subarray(0, SNIFF_BYTES);
  if (!sample.includes(0)) return undefined;
  // With no mark, mostly Latin text has a zero in every other byte.
  const [even, odd] = [countZeros(sample, 0, 2), countZeros(sample, 1, 2)];
  if (odd > sample.length / 3 && even * 20 < odd) return "little";
  if (even > sample.length / 3 && odd * 20 < even) return "big";
  return undefined;
}

function countZeros(sample: Buffer, start: number, step: number): number {
  let count = 0;
  for (let index = start; index < sample.length; index += step) if (sample[index] === 0) count++;
  return count;
}
