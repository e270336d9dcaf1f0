import { type Derivation, reportDangling } from "../derive";
import { ofKind, type Declaration } from "../elements/declaration";
import type { Source } from "../source";

/** Reports each alternate peripheral, cluster or register under `scope` that names nothing. */
export function checkAlternates(source: Source, derivation: Derivation, scope: Declaration): void {
  for (const declaration of ofKind(scope.children(), "peripheral", "cluster", "register")) {
    const { alternate } = declaration;
    if (alternate && !derivation.alternateOf(declaration)) reportDangling(source, declaration, alternate);
    checkAlternates(source, derivation, declaration);
  }
}
