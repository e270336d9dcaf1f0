import type { Device, Element } from "../../../svd/model";
import type { HeaderPeripheral } from "../../registers/inventory";
import { isReserved } from "../../registers/join/from-svd";
import type { Place } from "../../registers/model";
import { squeezed } from "../../registers/names/words";

export interface RegisterSymbol {
  readonly kind: "register" | "field";
  readonly path: string;
  /** The device or header that it is from. */
  readonly container: string;
  readonly place: Place;
}

/** They share a list with the symbols of the code, which they must not crowd out. */
const MOST_SYMBOLS = 100;

/** One list for each peripheral, since reading a whole device takes long. */
export function* svdSymbols({ name: container, file, peripherals }: Device): Generator<RegisterSymbol[]> {
  const symbol = (kind: RegisterSymbol["kind"], path: string, { position }: Element): RegisterSymbol => ({
    kind,
    path,
    container,
    place: { path: file, ...position },
  });
  for (const { registers } of peripherals) {
    yield registers
      .filter((register) => !isReserved(register))
      .flatMap((register) => [
        symbol("register", register.path, register),
        ...register.fields.map((field) => symbol("field", `${register.path}.${field.name}`, field)),
      ]);
  }
}

export function* headerSymbols(peripherals: Iterable<HeaderPeripheral>): Generator<RegisterSymbol[]> {
  const symbol = (kind: RegisterSymbol["kind"], path: string, place: Place | undefined): RegisterSymbol[] =>
    place ? [{ kind, path, place, container: place.path.split(/[\\/]/).at(-1) ?? "" }] : [];
  for (const peripheral of peripherals) {
    yield peripheral
      .registers()
      .flatMap(({ path, declaration, fields }) => [
        ...symbol("register", path, declaration),
        ...fields.flatMap((field) => symbol("field", `${path}.${field.name}`, field.place ?? declaration)),
      ]);
  }
}

/** The query's words must come in order. A field is found only if the query reaches into its own name. */
export function matcherFor(query: string): (symbol: RegisterSymbol) => boolean {
  const words = query
    .split(/[^A-Za-z\d]+/)
    .filter(Boolean)
    .map(squeezed);
  const holdsAll = (path: string): boolean => {
    const text = squeezed(path);
    let from = 0;
    return words.every((word) => {
      const at = text.indexOf(word, from);
      from = at + word.length;
      return at >= 0;
    });
  };
  return ({ kind, path }) =>
    words.length > 0 && holdsAll(path) && (kind === "register" || !holdsAll(path.slice(0, path.lastIndexOf("."))));
}

/** Those whose own name the query ends with come first, then the shortest. */
export function bestSymbols(symbols: readonly RegisterSymbol[], query: string): RegisterSymbol[] {
  const wanted = squeezed(query);
  const isExact = ({ path }: RegisterSymbol): boolean =>
    wanted.endsWith(squeezed(path.slice(path.lastIndexOf(".") + 1)));
  const distinct = new Map(symbols.map((symbol) => [`${symbol.place.path} ${symbol.path}`, symbol]));
  return [...distinct.values()]
    .map((symbol) => ({ symbol, exact: Number(isExact(symbol)) }))
    .sort((a, b) => b.exact - a.exact || a.symbol.path.length - b.symbol.path.length)
    .slice(0, MOST_SYMBOLS)
    .map(({ symbol }) => symbol);
}
