import type { Prediction } from "../stock-system";
import { averageOnHand } from "./buyer-cost";
import type { Service } from "./warnings";

export function predictionOf(service: Service, quantity: number): Prediction {
  const { fillRate, stockoutProbability } = service;
  if (service.neverOrders) return { fillRate, stockoutProbability, averageOnHand: 0, peakOnHand: 0 };
  const net = service.safetyStock + (1 - service.buyer.backorderFraction) * service.expectedShortage;
  return {
    fillRate,
    stockoutProbability,
    averageOnHand: averageOnHand(quantity, net),
    peakOnHand: Math.max(0, quantity + net),
  };
}
