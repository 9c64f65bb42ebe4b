export interface CellStyle {
  font?: string;
  bold?: boolean;
  size?: number;
  colour?: string;
  fill?: string;
  align?: "left" | "right";
  /** Text keeps its distance from a number on its left. */
  isIndented?: boolean;
  isAtTop?: boolean;
  wraps?: boolean;
  /** The colour of a thin line under each row. */
  rule?: string;
  format?: string;
}

export const SERIES_COLOURS = ["#2886DE", "#E3650B", "#13A10E", "#B146C2", "#00A3AD", "#E3008C", "#AE8C00", "#7F85F5"];

/** A line with more points than this is drawn without markers. */
export const MAX_MARKERS = 60;

/** From the lowest value to the highest. Both leave black text readable. */
export const SCALE_COLOURS = ["#FFFFFF", "#77B7F7"] as const;

export function scaleColour(value: number, lowest: number, highest: number): string {
  const share = highest > lowest ? (value - lowest) / (highest - lowest) : 0;
  const channel = (offset: number): string => {
    const [from, to] = SCALE_COLOURS.map((colour) => parseInt(colour.slice(offset, offset + 2), 16));
    return Math.round(from + share * (to - from))
      .toString(16)
      .padStart(2, "0");
  };
  return `#${channel(1)}${channel(3)}${channel(5)}`;
}
