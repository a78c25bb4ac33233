import type { Checked } from "../engine/types";
import type { Words } from "../words";

export function verdictText({ verdict, policies, config, score, steps }: Checked, { t }: Words): string {
  const values = {
    policies: policies.join(", "),
    policy: config.policy,
    keep: config.keep,
    right: Math.round(score * steps),
    steps,
  };
  return `${{ correct: "✓", "other-policy": "≈", wrong: "✗" }[verdict]} ${t(`verdict.${verdict}`, values)}`;
}
