// Words as the parameter `words` of a link, which lessons/links.py reads: JSON in zlib's format, in URL-safe base64.
// Typed words must be in the address at once, even while Python is loading. So this writes them uncompressed, which
// the format allows (RFC 1950 and 1951). Python's reply brings the short form.

const ZLIB_HEADER = [0x78, 0x01];
const LAST_STORED_BLOCK = 0x01;
const ADLER_MODULUS = 65521;

/** @param {number} number */
const lowThenHigh = (number) => [number & 0xff, (number >> 8) & 0xff];

/** @param {Uint8Array} bytes */
function adlerChecksum(bytes) {
  let [sum, sumOfSums] = [1, 0];
  for (const byte of bytes) {
    sum = (sum + byte) % ADLER_MODULUS;
    sumOfSums = (sumOfSums + sum) % ADLER_MODULUS;
  }
  return [...lowThenHigh(sum), ...lowThenHigh(sumOfSums)].reverse();
}

/** @param {string[]} words Few enough for the pages, and so for one block of under 64 kB. */
export function packWords(words) {
  const json = new TextEncoder().encode(JSON.stringify(words));
  const block = [LAST_STORED_BLOCK, ...lowThenHigh(json.length), ...lowThenHigh(~json.length), ...json];
  const bytes = [...ZLIB_HEADER, ...block, ...adlerChecksum(json)];
  return btoa(String.fromCharCode(...bytes)).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}
