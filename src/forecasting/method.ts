/** A forecasting method at work on one row. It sees each known bucket once, oldest first. */
export interface Method {
  /** `index` is the bucket's seasonal index: what it sells against an ordinary one. */
  observe(units: number, index: number): void;
  /** The mean demand of a coming bucket whose index is 1. */
  readonly level: number;
}
