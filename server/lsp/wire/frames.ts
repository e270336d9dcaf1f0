/** The protocol's base layer: each message is a `Content-Length` header, a blank line and that many bytes. */

const HEAD_END = "\r\n\r\n";

export function framed(body: string): string {
  return `Content-Length: ${Buffer.byteLength(body)}${HEAD_END}${body}`;
}

/** Returns a function that takes the input piece by piece, and gives the bodies that each piece completes. */
export function frameReader(): (piece: Buffer) => string[] {
  let pieces: Buffer[] = [];
  let held = 0;
  /** Of the body in hand, once its header has been read. */
  let length: number | undefined;

  return (piece) => {
    pieces.push(piece);
    held += piece.length;
    // A large file comes in hundreds of pieces, which are joined only once.
    if (length !== undefined && held < length) return [];
    let rest = pieces.length === 1 ? piece : Buffer.concat(pieces);
    const bodies: string[] = [];
    for (;;) {
      if (length === undefined) {
        const end = rest.indexOf(HEAD_END);
        if (end < 0) break;
        length = Number(/content-length: *(\d+)/i.exec(rest.toString("latin1", 0, end))?.[1] ?? 0);
        rest = rest.subarray(end + HEAD_END.length);
      }
      if (rest.length < length) break;
      bodies.push(rest.toString("utf8", 0, length));
      rest = rest.subarray(length);
      length = undefined;
    }
    pieces = rest.length > 0 ? [rest] : [];
    held = rest.length;
    return bodies;
  };
}
