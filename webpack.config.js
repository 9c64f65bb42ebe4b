const { readdirSync, readFileSync } = require("node:fs");
const path = require("node:path");
const { EsbuildPlugin } = require("esbuild-loader");
const tsx = require("tsx/cjs/api");
const { sources, BannerPlugin, Compilation } = require("webpack");
const LicensePlugin = require("webpack-license-plugin");

const { functionsJson } = tsx.require("./src/tooling/metadata.ts", __filename);
const { helpPages } = tsx.require("./src/tooling/reference.ts", __filename);
const { licencesText } = tsx.require("./src/tooling/licences.ts", __filename);
const { DEVELOPMENT_URL } = tsx.require("./src/cli/addresses.ts", __filename);

const inProject = (...parts) => path.join(__dirname, ...parts);
const read = (file) => readFileSync(inProject(file));

/** The oldest browsers that Excel may run the add-in in. Newer syntax is rewritten for them, or fails the build. */
const ENGINES = ["safari15.4", "chrome96", "firefox96"];

/** A regular expression with lookbehind cannot be rewritten, and Safari before 16.4 cannot parse it. */
function refuseLookbehind(compiler) {
  compiler.hooks.emit.tap("refuseLookbehind", (compilation) => {
    for (const { name, source } of compilation.getAssets()) {
      const found = name.endsWith(".js") && /\(\?<[=!].{0,40}/.exec(source.source().toString());
      if (found)
        compilation.errors.push(new Error(`${name} has a lookbehind, which older Macs cannot run: ${found[0]}`));
    }
  });
}

/** Adds files that no bundle imports. */
function emit(filesByName) {
  return (compiler) =>
    compiler.hooks.thisCompilation.tap("emit", (compilation) =>
      compilation.hooks.processAssets.tap({ name: "emit", stage: Compilation.PROCESS_ASSETS_STAGE_ADDITIONAL }, () => {
        for (const [name, content] of Object.entries(filesByName())) {
          compilation.emitAsset(name, new sources.RawSource(content));
        }
      }),
    );
}

/** Lists the libraries that are in the bundles, with their licences. One that states no licence fails the build. */
function licences() {
  return new LicensePlugin({
    outputFilename: "libraries.json",
    includeNoticeText: true,
    additionalFiles: { "licences.txt": (libraries) => licencesText(libraries, __dirname) },
  });
}

function addinFiles() {
  const icons = readdirSync(inProject("assets")).map((name) => [`assets/${name}`, read(`assets/${name}`)]);
  return {
    ...Object.fromEntries(icons),
    ...helpPages(),
    "functions.json": functionsJson(),
    "taskpane.html": read("src/taskpane/taskpane.html"),
    "manifest.xml": read("manifest.xml"),
  };
}

async function devServer() {
  const certificates = await require("office-addin-dev-certs")
    .getHttpsServerOptions()
    .catch((error) => {
      console.warn(
        `${error.message.trim()}\nServing with a self-signed certificate. Excel loads the add-in only once you trust it.`,
      );
      return {};
    });
  const { hostname, port } = new URL(DEVELOPMENT_URL);
  return {
    host: hostname,
    port,
    server: { type: "https", options: certificates },
    // Excel fetches functions.json from another origin.
    headers: { "Access-Control-Allow-Origin": "*" },
    static: false,
    hot: false,
  };
}

module.exports = async (environment = {}, { mode = "production" } = {}) => {
  const common = (target) => ({
    mode,
    context: __dirname,
    devtool: mode === "development" && "source-map",
    resolve: { extensions: [".ts", ".tsx", ".js"] },
    module: {
      rules: [
        { test: /\.tsx?$/, loader: "esbuild-loader", options: { target } },
        { test: /\.css$/, use: ["style-loader", "css-loader"] },
      ],
    },
    optimization: { minimizer: [new EsbuildPlugin({ target, legalComments: "eof" })] },
    performance: false,
    stats: "minimal",
  });

  // The benchmark is bundled like the product, so that it times the same code.
  if (environment.bench) {
    return {
      ...common("es2020"),
      target: "node20",
      entry: "./test/bench/index.js",
      output: { path: inProject("build", "bench") },
    };
  }

  return [
    {
      ...common(ENGINES),
      name: "addin",
      entry: {
        functions: ["./src/functions/index.ts", "./src/workbook/argument-cells.ts", "./src/workbook/start.ts"],
        taskpane: "./src/taskpane/index.tsx",
      },
      // A hash keeps a cached worker from serving a newer pane.
      output: { path: inProject("dist"), clean: true, chunkFilename: "[name].[contenthash:8].js" },
      plugins: [emit(addinFiles), refuseLookbehind, licences()],
      devServer: environment.WEBPACK_SERVE ? await devServer() : undefined,
    },
    {
      ...common("es2022"),
      name: "playground",
      entry: { playground: "./src/playground/index.ts" },
      output: { path: inProject("build", "playground"), clean: true },
      plugins: [emit(() => ({ "index.html": read("src/playground/index.html") })), licences()],
    },
    {
      ...common("node20"),
      name: "node",
      target: "node20",
      entry: {
        cli: "./src/cli/main.ts",
        index: { import: "./src/api/index.ts", library: { type: "commonjs-static" } },
      },
      output: { path: inProject("build", "node"), clean: true },
      externals: { sirv: "commonjs sirv" },
      // The command line finds office.js at run time, wherever npm has put it.
      module: { ...common("node20").module, parser: { javascript: { createRequire: false } } },
      optimization: { minimize: false },
      plugins: [new BannerPlugin({ banner: "#!/usr/bin/env node", raw: true, include: "cli.js" }), licences()],
    },
  ];
};
