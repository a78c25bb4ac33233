import type { Summary } from "../engine/types";
import type { Words } from "../words";

/** The rules of an exercise in sentences, for the screen and for paper. */
export function statementOf({ config, stated }: Summary, { t, language }: Words): string {
  const { min, header, base, policy, keep } = stated;
  return [
    t("exercise.settings", { memory: config.memory, base }),
    min && t("exercise.min", { min }),
    header && t("exercise.header", { header }),
    policy ? t("exercise.policy", { policy, rule: t(`policy.${policy}`) }) : t("exercise.anyPolicy"),
    keep && t(`exercise.${keep}`),
    t("exercise.ifFails"),
  ]
    .filter(Boolean)
    .join(language === "zh" ? "" : " ");
}
