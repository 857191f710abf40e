// Checks the names in an options object. A name that means nothing to Sheaf is
// accepted, since callers share one object among libraries and calls.
import { refuse } from "./checks.ts";
import { isMissing } from "./kinds.ts";

/**
 * How a call treats each option: `true` if it is supported; the correct name,
 * if it is a misnomer; or else advice, if it is unsupported and ignoring it
 * would give an unexpected result.
 */
export type OptionRules = Readonly<Record<string, true | string>>;

/**
 * Options that are checked only when their value is a boolean, since other
 * libraries use these names for sizes or callbacks.
 */
const FLAGS = ["batch", "batched", "complete"];

/**
 * Shorter names are not checked for typos: too many words are one letter away
 * from them.
 */
const MIN_TYPO_LENGTH = 5;

/**
 * Throws a `TypeError` unless `given` is `undefined`, or options with no
 * misspelt or unsupported name.
 */
export function checkOptions(
  action: string,
  given: unknown,
  rules: OptionRules,
): void {
  if (given === undefined) return;
  if (typeof given !== "object" || given === null) {
    refuse(action, "options must be an object", given);
  }
  for (const name in given) {
    if (rules[name] !== true) {
      checkUntaken(action, given as Record<string, unknown>, name, rules);
    }
  }
}

function checkUntaken(
  action: string,
  given: Record<string, unknown>,
  name: string,
  rules: OptionRules,
): void {
  const names = Object.keys(rules);
  const meant = names.includes(name)
    ? name
    : names.find((known) => isNear(name, known));
  if (meant === undefined || isMissing(given[name])) return;
  if (FLAGS.includes(meant) && typeof given[name] !== "boolean") return;
  const rule = rules[meant];
  const right = rule === true ? meant : rule;
  if (rules[right] === true) {
    if (given[right] !== undefined) return;
    refuse(action, `the option must be called ${right}`, name);
  }
  // These values request the default behaviour.
  if (given[name] === false || given[name] === "values") return;
  refuse(action, `it has no option ${meant} (${rule})`, given[name]);
}

/** Whether `name` is `known` apart from its case, its separators and one typo. */
function isNear(name: string, known: string): boolean {
  const a = name.replace(/[-_ ]/g, "").toLowerCase();
  const b = known.toLowerCase();
  if (a === b) return true;
  if (b.length < MIN_TYPO_LENGTH || a[0] !== b[0]) return false;
  let at = 0;
  while (a[at] === b[at]) at++;
  const agreeFrom = (inA: number, inB: number): boolean =>
    a.slice(at + inA) === b.slice(at + inB);
  const isSwap = a[at] === b[at + 1] && a[at + 1] === b[at] && agreeFrom(2, 2);
  return isSwap || agreeFrom(1, 1) || agreeFrom(1, 0) || agreeFrom(0, 1);
}
