// The options that the transforms have in common.
import type { OptionRules } from "../internal/options.ts";
import { AGGREGATED } from "../internal/source/option_rules.ts";

/** For the transforms that can be saved and resumed. */
export const RESUMABLE: OptionRules = {
  ...AGGREGATED,
  emit: true,
  checkpoint: true,
  resume: true,
};

/** For windows and sessions. */
export const EVENT_TIME: OptionRules = {
  ...RESUMABLE,
  time: true,
  lateness: true,
  onLate: true,
  idle: true,
  maxAhead: true,
  onEarly: true,
};
