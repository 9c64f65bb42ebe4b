import { analyse } from "chardet";

/** The code pages that Excel and older systems save text in, as a user would know them. */
export const ENCODINGS = {
  "windows-1252": "Western (Windows)",
  ibm850: "Western (MS-DOS)",
  ibm437: "US (MS-DOS)",
  macintosh: "Western (Mac)",
  "windows-1250": "Central European (Windows)",
  "windows-1251": "Cyrillic (Windows)",
  ibm866: "Cyrillic (MS-DOS)",
  "koi8-r": "Cyrillic (KOI8-R)",
  "windows-1253": "Greek (Windows)",
  "windows-1254": "Turkish (Windows)",
  "windows-1255": "Hebrew (Windows)",
  "windows-1256": "Arabic (Windows)",
  "windows-1257": "Baltic (Windows)",
  shift_jis: "Japanese (Shift-JIS)",
  "euc-jp": "Japanese (EUC)",
  gb18030: "Chinese, simplified",
  big5: "Chinese, traditional",
  "euc-kr": "Korean",
} as const;

export type Encoding = keyof typeof ENCODINGS;

/** Browsers cannot decode these two. The strings hold the characters of bytes 128 to 255. */
const DOS_PAGES: Partial<Record<Encoding, string>> = {
  ibm850:
    "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00ad±‗¾¶§÷¸°¨·¹³²■\u00a0",
  ibm437:
    "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0",
};
const SAMPLE_BYTES = 200000;
const PIECE_BYTES = 60000;

function decodeAs(bytes: Uint8Array, encoding: Encoding): string {
  const upper = DOS_PAGES[encoding];
  if (!upper) return new TextDecoder(encoding).decode(bytes);
  const units = Uint16Array.from(bytes, (byte) => (byte < 128 ? byte : upper.charCodeAt(byte - 128)));
  return new TextDecoder("utf-16le").decode(units);
}

function guessEncoding(bytes: Uint8Array): Encoding {
  // "CSV (Macintosh)" is the one form that ends its lines with a carriage return alone.
  if (bytes.includes(13) && !bytes.includes(10)) return "macintosh";
  const isAscii = (byte: number | undefined): boolean => byte === undefined || byte < 128;
  const isLetter = (byte: number | undefined): boolean => byte !== undefined && (byte | 32) >= 97 && (byte | 32) <= 122;
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  let [high, inRuns, dosLetters] = [0, 0, 0];
  sample.forEach((byte, index) => {
    if (byte < 128) return;
    high++;
    if (!isAscii(sample[index - 1]) || !isAscii(sample[index + 1])) inRuns++;
    // Letters in MS-DOS are signs in Windows, which seldom stand in a word. 0x92 is its apostrophe, and 0x96 its dash.
    if (byte > 0x80 && byte < 0x9e && byte !== 0x92 && byte !== 0x96 && isLetter(sample[index - 1])) dosLetters++;
  });
  // Western accents stand alone among plain letters. Other scripts fill whole words.
  if (2 * inRuns <= high) return 2 * dosLetters > high ? "ibm850" : "windows-1252";

  // The numbers and separators of a table would drown what the words show.
  const words = sample.filter((byte, index) => byte >= 128 || !isAscii(sample[index - 1]));
  const names = analyse(words).map(({ name }) => name.toLowerCase());
  const isOtherScript = (name: string): name is Encoding => name in ENCODINGS && !/125[024]/.test(name);
  return names.find(isOtherScript) ?? "windows-1252";
}

/** In pieces, so that no text as long as the file is made. */
function isUtf8(bytes: Uint8Array): boolean {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  try {
    for (let start = 0, end; start < bytes.length; start = end) {
      end = start + PIECE_BYTES;
      // A piece ends before the first byte of a character.
      while (bytes[end] >> 6 === 2) end++;
      decoder.decode(bytes.subarray(start, end));
    }
    return true;
  } catch {
    return false;
  }
}

/** Excel saves UTF-8, with or without a mark, UTF-16, or the system's code page, which a file does not name. */
export function asUtf8(bytes: Uint8Array, chosen?: Encoding): { bytes: Uint8Array; guessedEncoding?: Encoding } {
  const encoded = (text: string): Uint8Array => new TextEncoder().encode(text);
  // In UTF-16 without a mark, every other byte of plain text is 0. A stray one in another file means nothing.
  const start = bytes.subarray(0, 400);
  const isZeroAt = (parity: number): boolean =>
    start.filter((byte, index) => byte === 0 && index % 2 === parity).length > start.length / 8;
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3)
    throw new Error("It is a workbook or an archive. Save it as CSV first.");
  if (chosen) return { bytes: encoded(decodeAs(bytes, chosen)), guessedEncoding: chosen };
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || isZeroAt(1))
    return { bytes: encoded(new TextDecoder("utf-16le").decode(bytes)) };
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || isZeroAt(0))
    return { bytes: encoded(new TextDecoder("utf-16be").decode(bytes)) };
  if (!isUtf8(bytes)) return asUtf8(bytes, guessEncoding(bytes));
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  return { bytes: hasMark ? bytes.subarray(3) : bytes };
}
