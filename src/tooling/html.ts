const STYLE = `:root{color-scheme:light dark}body{font:15px/1.5 "Segoe UI",system-ui,sans-serif;max-width:52rem;margin:auto;padding:1rem}
pre{white-space:pre-wrap;background:#8882;padding:.6rem}table{border-collapse:collapse;margin:1rem 0;width:100%}
td,th{text-align:left;vertical-align:top;padding:.3rem .5rem;border-bottom:1px solid #8884;overflow-wrap:break-word}`;

export function element(tag: string, text: string): string {
  return `<${tag}>${text.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</${tag}>`;
}

/** A page of the help folder. */
export function page(title: string, body: string[]): string {
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
${element("title", `${title} – Lotwise`)}<link rel="icon" href="../assets/icon-32.png"><style>${STYLE}</style></head>
<body><main>${element("h1", title)}\n${body.join("\n")}</main></body></html>\n`;
}
