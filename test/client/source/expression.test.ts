import { expect, test } from "vitest";
import { expressionAt } from "../../../client/source/expression";

test.each([
  ["x = han$0dle->Instance->CR1;", "handle"],
  ["x = handle->$0baud / 2;", "handle->baud"],
  ["f(ports[i].con$0fig.speed)", "ports[i].config"],
  ["a[ind$0ex]", "index"],
  ["c = *te$0xt;", "*text"],
  ["c = a*co$0unt;", "count"],
  ["if (a &&fl$0ag)", "flag"],
  ["n-li$0mit", "limit"],
  ["Board::le$0ds", "Board::leds"],
  ["a + $0 b", undefined],
])("the ordinary debug hover in %s evaluates %s", (marked, expected) => {
  const line = marked.replace("$0", "");
  const span = expressionAt(line, marked.indexOf("$0"));
  expect(span && line.slice(span.start, span.end)).toBe(expected);
});
