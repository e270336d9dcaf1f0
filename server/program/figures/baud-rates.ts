/** The rates that serial ports are run at. Those below 1200 look too much like other numbers. */
export const STANDARD_BAUD_RATES: readonly number[] = [
  1200, 2400, 4800, 9600, 14_400, 19_200, 28_800, 31_250, 38_400, 57_600, 76_800, 115_200, 230_400, 250_000, 460_800,
  921_600,
];

/** They are standard too, but in code they are more often clocks. */
const ROUND_RATES = [500_000, 1_000_000, 1_500_000, 2_000_000];

/** How far a rate may be from a standard one and still be meant for it. */
const NEAR = 0.1;

export function nearestBaudRate(rate: number): number | undefined {
  const distance = (each: number): number => Math.abs(rate / each - 1);
  return [...STANDARD_BAUD_RATES, ...ROUND_RATES]
    .filter((each) => distance(each) < NEAR)
    .sort((a, b) => distance(a) - distance(b))[0];
}
