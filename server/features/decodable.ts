import { allOnes } from "../../svd/bits";
import type { Access, Operand } from "../registers/access/model";
import { landedBits } from "../registers/access/touched";
import type { Analysis } from "../registers/analysis";
import type { Register } from "../registers/register";
import { subjectAt, type Subject } from "./subject";

/** A number in the code, as it lands in a register. */
export interface Decodable {
  readonly register: Register;
  readonly value: bigint;
}

function ofTerm({ register }: Access, term: Operand): Decodable | undefined {
  const bits = term.sense === "shift" ? undefined : landedBits(term);
  return bits === undefined ? undefined : { register, value: bits & allOnes(register.size) };
}

/** What a statement sets; failing that, its first mask. */
function ofAccess(access: Access): Decodable | undefined {
  const { register, bits, terms } = access;
  if (bits && (bits.ones !== 0n || bits.zeros === allOnes(register.size))) return { register, value: bits.ones };
  return terms.map((term) => (term.sense === "keep" ? undefined : ofTerm(access, term))).find(Boolean);
}

export function numberOf(subject: Subject): Decodable | undefined {
  if (subject.kind === "value") return ofTerm(subject.access, subject.term) ?? ofAccess(subject.access);
  const access = subject.kind === "effect" ? subject.accesses[0] : subject.access;
  return access && ofAccess(access);
}

/** The constant at an offset; on a register's name or an operator, the one that the statement writes. */
export function numberAt(analysis: Analysis, offset: number): Decodable | undefined {
  const subject = subjectAt(analysis, offset);
  return subject && numberOf(subject);
}
