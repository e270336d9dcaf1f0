export type Fields = Record<string, [lsb: number, width: number]>;

interface Described {
  name: string;
  description?: string;
  access?: string;
  fields: Fields;
  /** More XML for each field. */
  more?: string;
}

/** An SVD with the peripheral `DEV`, whose registers follow each other. */
export function svdOf(...registers: Described[]) {
  const elements = registers.map(({ name, description = name, access = "read-write", fields, more = "" }, index) => {
    const inner = Object.entries(fields).map(
      ([field, [lsb, width]]) =>
        `<field><name>${field}</name><bitOffset>${lsb}</bitOffset><bitWidth>${width}</bitWidth>${more}</field>`,
    );
    return `<register><name>${name}</name><description>${description}</description><addressOffset>${index * 4}</addressOffset>
<size>32</size><access>${access}</access><fields>${inner.join("")}</fields></register>`;
  });
  return `<device><name>CHIP</name><peripherals><peripheral><name>DEV</name><baseAddress>0x50000000</baseAddress>
<registers>${elements.join("")}</registers></peripheral></peripherals></device>`;
}
