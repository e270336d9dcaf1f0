const figure = (value) => (value >= 100 ? value.toFixed() : value.toPrecision(value >= 1 ? 3 : 2));

export const holds = ({ ratio, atMost }) => ratio <= atMost;

function verdictOf(result) {
  if (result.failure) return "not measured";
  return holds(result) ? "within" : "OVER";
}

function cellsOf(result) {
  const { title, unit, beside, ours, theirs, ratio, atMost } = result;
  const figures = result.failure
    ? ["", beside, ""]
    : [`${figure(ours)} ${unit}`, `${figure(theirs)} ${unit} (${beside})`, ratio.toFixed(2)];
  return [title, ...figures, String(atMost), verdictOf(result)];
}

/** A Markdown table, and under it whatever the figures alone do not say. */
export function report(results) {
  const [head, ...rows] = [["Measure", "RegLens", "Beside", "Ratio", "At most", "Result"], ...results.map(cellsOf)];
  const widths = head.map((_, column) => Math.max(...[head, ...rows].map((cells) => cells[column].length)));
  const line = (cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`;
  const notes = results.flatMap(({ title, failure, note = failure }) => (note ? [`${title}: ${note}`] : []));
  return [line(head), line(widths.map((width) => "-".repeat(width))), ...rows.map(line), "", ...notes].join("\n");
}
