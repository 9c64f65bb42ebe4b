declare module "jstat" {
  const jStat: {
    mean(values: readonly number[]): number;
    median(values: readonly number[]): number;
    normal: {
      cdf(x: number, mean: number, deviation: number): number;
      inv(probability: number, mean: number, deviation: number): number;
    };
    chisquare: {
      cdf(x: number, degreesOfFreedom: number): number;
      inv(chance: number, degreesOfFreedom: number): number;
    };
    gamma: { inv(probability: number, shape: number, scale: number): number };
    triangular: { inv(probability: number, low: number, high: number, mode: number): number };
    studentt: { inv(probability: number, degreesOfFreedom: number): number };
  };
  export default jStat;
}
