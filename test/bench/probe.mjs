/** Opens the project's file. Each question is about its register, and fails unless the answer names that register. */
export function openProbe(server, { file, probe }) {
  const { line, character, name, text } = probe;
  const document = server.open(file, text);
  let inserted = "";
  let edits = 0;
  const position = () => ({ line, character: character + inserted.length });
  const insist = (holds, what) => {
    if (!holds) throw new Error(`${server.name} gave no ${what} for ${name} at ${file}:${line + 1}`);
  };
  return {
    diagnostics: document.diagnostics,
    async hover() {
      const answer = await document.ask("hover", position());
      insist(answer?.contents.value.replaceAll("\\", "").includes(name), "hover");
    },
    async complete() {
      const answer = await document.ask("completion", position());
      insist(
        (answer?.items ?? answer ?? []).some(({ label }) => label.trim() === name),
        "completion",
      );
    },
    /** Puts a statement that the file has never had before the register's own, so that no cache has the answer. */
    edit() {
      const range = { start: { line, character: 0 }, end: { line, character: inserted.length } };
      inserted = `(void)${++edits};`;
      document.edit(range, inserted);
    },
  };
}
