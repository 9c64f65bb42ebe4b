import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

// The headless shell comes first, since it takes a sixth less work than a whole browser.
const COMMANDS = [
  "chromium-headless-shell",
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "microsoft-edge",
  "msedge",
];
const INSTALLED = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  ...["PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA"].flatMap((variable) =>
    ["Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe"].map((path) =>
      join(process.env[variable] ?? "/", path),
    ),
  ),
];

/** A browser that is there, else the Chromium from the npm package. It throws rather than skip. */
export async function launchBrowser(flags = []) {
  const { LOTWISE_BROWSER: chosen, PATH = "" } = process.env;
  const onPath = COMMANDS.flatMap((command) => PATH.split(delimiter).map((folder) => join(folder, command)));
  const executablePath = chosen ?? [...onPath, ...INSTALLED].find(existsSync) ?? "packaged";
  if (executablePath !== "packaged") return chromium.launch({ executablePath, args: ["--disable-gpu", ...flags] });
  if (process.platform !== "linux")
    throw new Error("No Chrome, Edge or Chromium was found. Install one, or set LOTWISE_BROWSER to its path.");
  // This makes the package unpack the system libraries and fonts that a bare machine lacks.
  process.env.AWS_EXECUTION_ENV = "AWS_Lambda_nodejs20.x";
  const packaged = require("@sparticuz/chromium");
  return chromium.launch({ executablePath: await packaged.executablePath(), env: process.env, args: flags });
}

/** Runs `lotwise demo` on a free port. */
export function startDemo(extra = [], command = "build/node/cli.js") {
  const child = spawn(process.execPath, [command, "demo", "--port", "0", ...extra]);
  return new Promise((resolve, reject) => {
    child.stdout.once("data", (line) => resolve({ url: /http\S+/.exec(line)[0], stop: () => child.kill() }));
    child.stderr.once("data", (line) => reject(new Error(String(line))));
  });
}
