import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** A package that webpack has bundled, as webpack-license-plugin tells of it. */
export interface Library {
  name: string;
  version: string;
  license: string;
  author?: string;
  repository?: string;
  licenseText?: string | null;
  noticeText?: string | null;
}

/** Where a library lists the code of others that it has bundled in turn. */
const OWN_LISTS = ["THIRD-PARTY-LICENSES.md", "dist/THIRD-PARTY-LICENSES.md"];
const RULE = `\n\n${"=".repeat(80)}\n\n`;

function sectionOn(
  { name, version, license, author, repository, licenseText, noticeText }: Library,
  project: string,
): string {
  const lists = OWN_LISTS.map((list) => join(project, "node_modules", name, list)).filter(existsSync);
  const texts = [
    [`${name} ${version}`, `Licence: ${license}`, author && `Author: ${author}`, repository].filter(Boolean).join("\n"),
    licenseText ?? `Its package has no licence file. The terms are at https://spdx.org/licenses/${license}.html`,
    noticeText,
    ...lists.map((path) => readFileSync(path, "utf8")),
  ];
  return texts.flatMap((text) => text?.trim() || []).join("\n\n");
}

/** The text of licences.txt: our own licence, then that of each library. `project` is the checkout's folder. */
export function licencesText(libraries: readonly Library[], project: string): string {
  const own = `Lotwise\n\n${readFileSync(join(project, "LICENSE"), "utf8").trim()}\n\nThe libraries below are bundled in it.`;
  // The mark tells a browser that it is UTF-8, whatever the site says.
  return `\ufeff${[own, ...libraries.map((library) => sectionOn(library, project))].join(RULE)}\n`;
}
