import { expect, test } from "vitest";
import { fieldNotCleared } from "../../../server/rules/code/field-not-cleared";
import { inFunction } from "../../example";

test("the fix clears every field that the line gives a number", () => {
  const { analysis } = inFunction("TIM2->CR1 |= TIM_CR1_CKD_DIV2 | TIM_CR1_CMS_CENTER1 | TIM_CR1_CEN;");
  const accesses = analysis.accesses();
  const [report] = fieldNotCleared.access!(accesses[0]!, { analysis, accesses });
  expect(report?.fixes?.[0]).toMatchObject({
    title: "Clear CMS and CKD first",
    edits: [{ text: "=" }, { text: expect.stringContaining("& ~(TIM_CR1_CMS | TIM_CR1_CKD))") }],
  });
});
