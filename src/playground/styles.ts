import { BorderStyleTypes, HorizontalAlign, type IStyleData, VerticalAlign, WrapStrategy } from "@univerjs/core";
import type { CellStyle } from "../sheet/styles";

/** In pixels. */
export const INDENT = 10;

/** One of Univer's styles, with one of ours added to it. */
export function withStyle(own: IStyleData, style: CellStyle): IStyleData {
  const { font, bold, size, colour, fill, align, isIndented, isAtTop, wraps, rule, format } = style;
  return {
    ...own,
    ...(font && { ff: font }),
    ...(bold !== undefined && { bl: Number(bold) }),
    ...(size && { fs: size }),
    ...(colour && { cl: { rgb: colour } }),
    ...(fill && { bg: { rgb: fill } }),
    ...(align && { ht: align === "left" ? HorizontalAlign.LEFT : HorizontalAlign.RIGHT }),
    ...(isIndented && { pd: { l: INDENT } }),
    ...(isAtTop && { vt: VerticalAlign.TOP }),
    ...(wraps && { tb: WrapStrategy.WRAP }),
    ...(rule && { bd: { ...own.bd, b: { s: BorderStyleTypes.THIN, cl: { rgb: rule } } } }),
    ...(format && { n: { pattern: format } }),
  };
}
