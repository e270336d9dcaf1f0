/** Follows `if`, `else if`, `else` and `endif` lines to tell whether the lines between them count. */
export class Branches {
  private readonly open: { active: boolean; settled: boolean }[] = [];

  get active(): boolean {
    return this.open.at(-1)?.active ?? true;
  }

  enter(holds: () => boolean): void {
    this.open.push({ active: false, settled: !this.active });
    this.otherwise(holds);
  }

  otherwise(holds: () => boolean = () => true): void {
    const branch = this.open.at(-1);
    if (!branch) return;
    branch.active = !branch.settled && holds();
    branch.settled ||= branch.active;
  }

  leave(): void {
    this.open.pop();
  }
}
