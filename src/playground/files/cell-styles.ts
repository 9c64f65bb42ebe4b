import { BorderStyleTypes, ColorKit, type IColorStyle, type IStyleData, WrapStrategy } from "@univerjs/core";
import type { BorderLineStyle, CellStyle, Color } from "hucre";
import { fillOf } from "../../files/xlsx/book";

import { INDENT } from "../styles";

// Each list is in the order of Univer's numbers for it.
const ACROSS = [undefined, "left", "center", "right"] as const;
const DOWN = [undefined, "top", "center", "bottom"] as const;
const LINES: (BorderLineStyle | undefined)[] = [
  undefined,
  "thin",
  "hair",
  "dotted",
  "dashed",
  "dashDot",
  "dashDotDot",
  "double",
  "medium",
  "mediumDashed",
  "mediumDashDot",
  "mediumDashDotDot",
  "slantDashDot",
  "thick",
];
const SIDES = [
  ["t", "top"],
  ["r", "right"],
  ["b", "bottom"],
  ["l", "left"],
] as const;

function hexOf(colour: IColorStyle | null | undefined | void): string | undefined {
  return colour?.rgb ? new ColorKit(colour.rgb).toHexString().toUpperCase() : undefined;
}

function fileColour(colour: IColorStyle | null | undefined | void): Color | undefined {
  const hex = hexOf(colour);
  return hex ? { rgb: hex.slice(1) } : undefined;
}

function sheetColour(colour?: Color): IColorStyle | undefined {
  return colour?.rgb ? { rgb: `#${colour.rgb}` } : undefined;
}

export function fileStyleOf({ ff, fs, bl, it, ul, st, cl, bg, ht, vt, tb, pd, bd, n }: IStyleData): CellStyle {
  const fill = hexOf(bg);
  const sides = SIDES.flatMap(([short, side]) => {
    const line = bd?.[short];
    return line?.s ? [[side, { style: LINES[line.s], color: fileColour(line.cl) }] as const] : [];
  });
  const font = { bold: !!bl, italic: !!it, underline: !!ul?.s, strikethrough: !!st?.s, color: fileColour(cl) };
  const alignment = {
    horizontal: ACROSS.at(ht || 0),
    vertical: DOWN[vt || 0],
    wrapText: tb === WrapStrategy.WRAP,
    indent: Math.round((pd?.l ?? 0) / INDENT) || undefined,
  };
  return {
    numFmt: n?.pattern === "General" ? undefined : n?.pattern,
    font:
      ff || fs || Object.values(font).some(Boolean) ? { ...font, name: ff || "Calibri", size: fs ?? 11 } : undefined,
    fill: fill ? fillOf(fill) : undefined,
    alignment: Object.values(alignment).some(Boolean) ? alignment : undefined,
    border: sides.length ? Object.fromEntries(sides) : undefined,
  };
}

export function sheetStyleOf({ numFmt, font = {}, fill, alignment = {}, border = {} }: CellStyle): IStyleData {
  const numberIn = (list: readonly (string | undefined)[], name?: string): number | undefined =>
    name && list.includes(name) ? list.indexOf(name) : undefined;
  const sides = SIDES.flatMap(([short, side]) => {
    const line = border[side];
    const cl = sheetColour(line?.color) ?? { rgb: "#000000" };
    return line ? [[short, { s: numberIn(LINES, line.style) ?? BorderStyleTypes.THIN, cl }] as const] : [];
  });
  const style = {
    n: numFmt && { pattern: numFmt },
    ff: font.name,
    fs: font.size,
    bl: font.bold && 1,
    it: font.italic && 1,
    ul: font.underline && { s: 1 },
    st: font.strikethrough && { s: 1 },
    cl: sheetColour(font.color),
    bg: fill?.type === "pattern" && fill.pattern === "solid" && sheetColour(fill.fgColor),
    ht: numberIn(ACROSS, alignment.horizontal),
    vt: numberIn(DOWN, alignment.vertical),
    tb: alignment.wrapText && WrapStrategy.WRAP,
    pd: alignment.indent && { l: INDENT * alignment.indent },
    bd: sides.length && Object.fromEntries(sides),
  };
  return Object.fromEntries(Object.entries(style).filter(([, setting]) => setting));
}
