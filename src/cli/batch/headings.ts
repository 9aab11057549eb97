// Which field a column's name stands for.
import { FIELDS, INPUT_FIELDS, type InputField } from "../../core/fields.js";
import { unitExponent } from "../../files/read/numeral.js";
import { plainName } from "../../files/read/table.js";

export type Role = InputField | "cost" | "model";

export interface Heading {
  role: Role;
  /** The power of ten of the unit in the name: −2 for `rate (%)`. */
  exponent: number;
}

const ROLES = new Map<string, Role>([
  ["cost", "cost"],
  ["model", "model"],
  ...INPUT_FIELDS.flatMap((field) =>
    [field.toLowerCase(), ...FIELDS[field].headings].map((name) => [name, field] as const),
  ),
]);
const LONGEST_HEADING = 100;

/** Whether a column with this role passes through unless a flag asks for it. */
export function isOnRequest(role: Role): role is InputField | "model" {
  return role === "model" || (role !== "cost" && FIELDS[role].onRequest === true);
}

/** Marks that change the meaning, as in σ^2, 1/μ or √θ, make it another name. */
function roleOf(name: string): Role | undefined {
  return /^[\p{L}\p{Cf}\s_.:$\\{}'"#-]*$/u.test(name) ? ROLES.get(plainName(name)) : undefined;
}

/** `rate (%)` gives `rate` and `%`, and so do `rate %` and `rate_pct`. */
function splitRemark(heading: string): [name: string, remark?: string] {
  const text = heading.slice(0, LONGEST_HEADING).normalize("NFKC");
  const parts =
    /^(.*?)[([]\s*(?:in )?(.*?)\s*[)\]]$/s.exec(text) ?? /^(.*?)(%|(?<=[\s_])(?:pct|percent|bps?))$/is.exec(text);
  return parts ? [parts[1], parts[2]] : [text];
}

export function parseHeading(heading: string): Heading | undefined {
  const [name, remark] = splitRemark(heading);
  const role = roleOf(name);
  if (!role) return undefined;
  const exponent = remark === undefined || roleOf(remark) === role ? 0 : unitExponent(remark);
  return exponent === undefined ? undefined : { role, exponent };
}

/** The field that a name such as `rate (daily)` or `speed (mu)` mentions without plainly being it. */
export function mentionedRole(heading: string): Role | undefined {
  const [name, remark = ""] = splitRemark(heading);
  return roleOf(name) ?? roleOf(remark);
}
