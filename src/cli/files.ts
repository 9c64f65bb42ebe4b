import { existsSync, readFileSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { quoted } from "../common/format";
import { readCodedCsv, readCsv } from "../files/csv";
import { type Encoding, ENCODINGS } from "../files/encodings";

import type { TableSource } from "../reading/tables/source";
import { headingOf } from "../sheet/cells";
import type { Layout } from "../sheet/layout";
import type { Settings } from "../studies/plan/kept-settings";

function bytesOf(path: string): Uint8Array {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) throw new Error("There is no such file.");
  const { buffer, byteOffset, length } = readFileSync(path);
  return new Uint8Array(buffer, byteOffset, length);
}

const unreadable = (path: string, error: unknown): Error =>
  new Error(`${path} could not be read. ${(error as Error).message}`);

/** A settings file is CSV, with a name and a value on each row, like a formula's settings. */
export function readSettingsFile(path: string): Settings {
  try {
    const { rows } = readCsv(bytesOf(path));
    if (rows[0].length !== 2) throw new Error("It needs two columns: names, and their values.");
    return Object.fromEntries(rows.map((row) => row.map(headingOf)).filter(([, value]) => value)) as Settings;
  } catch (error) {
    throw unreadable(path, error);
  }
}

/** Reads a CSV file or one sheet of a workbook. `remark` says what was chosen or guessed. */
export async function readSource(
  path: string,
  sheet: { name?: string; flag: string },
  encoding?: Encoding,
): Promise<TableSource & { remark?: string }> {
  try {
    const bytes = bytesOf(path);
    if (/\.xls[xm]?$/i.test(path)) {
      const { readXlsx } = await import(/* webpackChunkName: "xlsx" */ "../files/xlsx/read");
      const { name, ...source } = await readXlsx(bytes, sheet.name, sheet.flag);
      return { ...source, remark: `${path}: the sheet ${quoted(name)}.` };
    }
    const { table, guessedEncoding } = readCodedCsv(bytes, encoding);
    const remark =
      guessedEncoding && `${path} was read as ${ENCODINGS[guessedEncoding]}. If letters look wrong, give --encoding.`;
    return { coded: table, remark };
  } catch (error) {
    throw unreadable(path, error);
  }
}

/** The code for workbooks is large, so it is loaded only when one is read or written. */
export async function workbookOf(layouts: readonly Layout[]): Promise<Uint8Array> {
  return (await import(/* webpackChunkName: "xlsx" */ "../files/xlsx/write")).writeXlsx(layouts);
}

function checkParent(path: string): void {
  if (!existsSync(dirname(path))) throw new Error(`The folder ${dirname(path)} does not exist.`);
}

/** Throws unless a file may be written here. It never may over one of `inputs`. */
export function checkOutput(path: string, inputs: readonly string[], force: boolean): void {
  checkParent(path);
  if (!existsSync(path)) return;
  if (inputs.some((input) => existsSync(input) && realpathSync(input) === realpathSync(path)))
    throw new Error(`${path} is one of the files to read. Choose another name.`);
  if (!force) throw new Error(`${path} exists. Add --force to replace it.`);
}

/** Throws unless this is a folder, or one can be made here. */
export function checkFolder(path: string): void {
  checkParent(path);
  if (existsSync(path) && !statSync(path).isDirectory()) throw new Error(`${path} is a file, and not a folder.`);
}

/** The file appears whole or not at all. */
export function writeWhole(path: string, bytes: Uint8Array): void {
  const draft = `${path}.${process.pid}.part`;
  try {
    writeFileSync(draft, bytes);
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}
