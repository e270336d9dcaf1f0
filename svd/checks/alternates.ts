import type { Derivation } from "../derive";
import { ofKind, type Declaration } from "../elements/declaration";
import type { Source } from "../source";

/** Reports each alternate peripheral, cluster or register under `scope` that names nothing. */
export function checkAlternates(source: Source, derivation: Derivation, scope: Declaration): void {
  for (const declaration of ofKind(scope.children(), "peripheral", "cluster", "register")) {
    const { alternate, kind } = declaration;
    if (alternate && !derivation.alternateOf(declaration)) {
      source.report(alternate.span, "dangling-reference", `No <${kind}> is named ${alternate.path}`);
    }
    checkAlternates(source, derivation, declaration);
  }
}
