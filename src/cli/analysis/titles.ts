import type { Policy } from "../../analysis/types.js";

export const POLICY_TITLES: Record<Policy, string> = { single: "One round trip", switching: "Repeated trading" };
