import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { DEVELOPMENT_URL } from "./addresses";

export interface Deployment {
  url: string;
  out: string;
  namespace?: string;
  /** The package's version, which tells the admin centre that a manifest is an update. */
  version: string;
}

/** Returns the address with a trailing slash. */
function siteUrl(given: string): string {
  const url = URL.canParse(given) ? new URL(given) : undefined;
  if (url?.protocol !== "https:")
    throw new Error(
      `--url (${given}) must be an address that starts with https://. Office loads add-ins over HTTPS only.`,
    );
  if (url.username || url.password || /[?#]/.test(given))
    throw new Error(`--url (${given}) must have no password, query or fragment.`);
  return url.href.replace(/\/*$/, "/");
}

function replaceOnce(text: string, pattern: RegExp, replacement: string): string {
  if (!pattern.test(text)) throw new Error(`The build is not as expected: nothing matches ${pattern}.`);
  return text.replace(pattern, replacement);
}

function manifestFor(template: string, url: string, { namespace, version }: Deployment): string {
  // Office refuses a version under 1.0, so the package's follows a leading 1.
  const versioned = replaceOnce(
    template,
    /<Version>.*<\/Version>/,
    `<Version>1.${version.replace(/[-+].*/, "")}</Version>`,
  );
  const manifest = versioned.split(DEVELOPMENT_URL).join(url.replaceAll("&", "&amp;"));
  if (!namespace) return manifest;
  const declared = replaceOnce(manifest, /( *)<\/Metadata>/, '$&\n$1<Namespace resid="Functions.Namespace"/>');
  return replaceOnce(
    declared,
    /( *)<bt:ShortStrings>/,
    `$&\n$1  <bt:String id="Functions.Namespace" DefaultValue="${namespace}"/>`,
  );
}

/** Copies the built add-in to `out`, with every address in it set to the deployment's. Returns that address. */
export function writeSite(built: string, deployment: Deployment): string {
  const { out, namespace } = deployment;
  const url = siteUrl(deployment.url);
  if (namespace !== undefined && !/^[A-Z][A-Z0-9_]{0,31}$/.test(namespace)) {
    throw new Error(
      `--namespace (${namespace}) must start with a letter, and have at most 32 letters, digits and underscores.`,
    );
  }
  const manifestPath = join(out, "manifest.xml");
  const read = (folder: string, name: string): string => readFileSync(join(folder, name), "utf8");
  const isEarlierSite = (): boolean =>
    existsSync(manifestPath) &&
    existsSync(join(out, "functions.json")) &&
    read(out, "manifest.xml").includes("<ProviderName>Lotwise<");
  if (
    resolve(out) === resolve(built) ||
    (existsSync(out) && readdirSync(out).some((name) => !name.startsWith(".")) && !isEarlierSite())
  ) {
    throw new Error(`--out (${out}) holds other files. Name a new or empty folder, or an earlier Lotwise site.`);
  }

  cpSync(built, out, { recursive: true });
  const rewrite = (name: string, change: (text: string) => string): void =>
    writeFileSync(join(out, name), change(read(built, name)));
  rewrite("manifest.xml", (text) => manifestFor(text, url, deployment));
  rewrite("functions.json", (text) => text.split(DEVELOPMENT_URL).join(url));
  if (namespace) {
    rewrite("taskpane.html", (text) => replaceOnce(text, /(name="lotwise-namespace" content=")/, `$1${namespace}`));
    for (const page of readdirSync(join(built, "help")))
      rewrite(join("help", page), (text) => text.replace(/<pre>=?/g, `$&${namespace}.`));
  }
  return url;
}
