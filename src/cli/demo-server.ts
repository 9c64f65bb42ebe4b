import { readFileSync } from "node:fs";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import sirv from "sirv";
import { OFFICE_JS_URL } from "./addresses";

const LOOPBACK = "127.0.0.1";

export interface DemoFolders {
  playground: string;
  addin: string;
  officeJs: string;
}

/** The built pane, with office.js from its npm package and the simulated host attached in front of it. */
function hostedPane(folder: string): string {
  return readFileSync(join(folder, "taskpane.html"), "utf8").replace(
    `<script src="${OFFICE_JS_URL}">`,
    '<script>parent.playground.attach(window)</script><script src="../office-js/office.js">',
  );
}

/** Serves the playground on loopback. Each folder is listed once at the start, and only those files are served. */
export async function serveDemo(folders: DemoFolders, port: number): Promise<{ server: Server; url: string }> {
  const pane = hostedPane(folders.addin);
  const mount = (prefix: string, folder: string) => ({ prefix, serve: sirv(folder, { etag: true, maxAge: 0 }) });
  const mounts = [
    mount("/addin/", folders.addin),
    mount("/office-js/", folders.officeJs),
    mount("/", folders.playground),
  ];

  const server = createServer((request: IncomingMessage, response: ServerResponse) => {
    const url = request.url ?? "";
    const match = mounts.find(({ prefix }) => url.startsWith(prefix));
    // Checking the host's name keeps out pages whose own name has been pointed at this machine.
    if (!match || !/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(request.headers.host ?? ""))
      return void response.writeHead(403).end();
    if (url === "/addin/taskpane.html")
      return void response.writeHead(200, { "Content-Type": "text/html; charset=utf-8" }).end(pane);
    request.url = url.slice(match.prefix.length - 1);
    match.serve(request, response);
  });
  await new Promise<void>((resolve, reject) => server.once("error", reject).listen(port, LOOPBACK, resolve));
  return { server, url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/` };
}
