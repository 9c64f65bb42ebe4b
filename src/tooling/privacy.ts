import { element, page } from "./html";

const SECTIONS = {
  "Your data":
    "All calculation happens on your machine, and Lotwise sends no cell's value anywhere. It has no server code and no account.",
  "What is loaded":
    "The pages load only Lotwise's own files from this site, and Microsoft's office.js, with what it needs, from Microsoft's servers. " +
    "As with any web page, those who run these servers can see that the files were asked for.",
  Microsoft:
    "The task pane blocks the telemetry frame that office.js adds on some hosts. Inside Excel, office.js may still report its own usage to Microsoft.",
  "What a workbook holds":
    "Saved analyses, with their inputs, and frozen formulas are stored in the workbook, and go wherever you send it. The Share tab lists and removes them.",
};

export function privacyPage(): string {
  return page("Privacy", [
    ...Object.entries(SECTIONS).flatMap(([heading, text]) => [element("h2", heading), element("p", text)]),
    '<p><a href="index.html">Function reference</a></p>',
  ]);
}
