import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { serveDemo } from "./demo-server";
import { plan } from "./plan";
import { PLAN_USAGE } from "./plan-options";
import { writeSite } from "./site";

const USAGE = `Usage:
${PLAN_USAGE}
  lotwise demo [--port NUMBER] [--site DIR]
      Serves the playground on this machine. With --site, it hosts a site that "lotwise site" wrote.
  lotwise site --url https://… --out DIR [--namespace NAME]
      Writes a static site, and a manifest for that address.
  lotwise --version`;
const DEFAULT_PORT = 4173;

// This file is built into build/node.
const root = join(__dirname, "..", "..");
const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8")) as { version: string };
const text = { type: "string" } as const;

async function demo(args: string[]): Promise<void> {
  const { port, site } = parseArgs({ args, options: { port: text, site: text } }).values;
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) <= 65535))
    throw new Error(`--port (${port}) must be a number from 0 to 65535.`);
  if (site && !existsSync(join(site, "taskpane.html"))) throw new Error(`--site (${site}) holds no Lotwise site.`);
  const folders = {
    playground: join(root, "build", "playground"),
    addin: site ?? join(root, "dist"),
    officeJs: dirname(createRequire(__filename).resolve("@microsoft/office-js/dist/office.js")),
  };
  const { url } = await serveDemo(folders, Number(port ?? DEFAULT_PORT)).catch((error: NodeJS.ErrnoException) => {
    if (error.code === "EADDRINUSE" && port === undefined) return serveDemo(folders, 0);
    throw error;
  });
  console.log(`The Lotwise playground is at ${url} (Ctrl+C stops it)`);
}

function site(args: string[]): void {
  const { url, out, namespace } = parseArgs({ args, options: { url: text, out: text, namespace: text } }).values;
  if (!url || !out) throw new Error(`site needs --url and --out.\n${USAGE}`);
  const address = writeSite(join(root, "dist"), { url, out, namespace: namespace?.toUpperCase(), version });
  console.log(
    `Wrote the site to ${out}. Publish it at ${address}, then deploy or sideload ${join(out, "manifest.xml")}.`,
  );
}

async function main([command, ...args]: string[]): Promise<void> {
  if ([command, ...args].some((word) => word === "--help" || word === "-h")) return console.log(USAGE);
  if (command === "--version") return console.log(version);
  if (command === "plan") return plan(args);
  if (command === "demo") return demo(args);
  if (command === "site") return site(args);
  throw new Error(`${command ? `"${command}" is not a command.` : "Name a command."}\n${USAGE}`);
}

main(process.argv.slice(2)).catch((error: Error) => {
  console.error(`lotwise: ${error.message}`);
  process.exitCode = 1;
});
