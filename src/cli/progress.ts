import { grouped } from "../base/text.js";
import type { Progress } from "../options/types.js";
import type { Terminal } from "./terminal.js";

const REDRAW_MS = 100;
const CLEAR_LINE = "\r\x1b[K";

export class ProgressBar {
  private readonly terminal: Terminal;
  private readonly startedAt = performance.now();
  private drawnAt = this.startedAt;
  private isShown = false;

  constructor(terminal: Terminal) {
    this.terminal = terminal;
  }

  update({ rows, bytes, totalBytes }: Progress): void {
    const now = performance.now();
    if (now - this.drawnAt < REDRAW_MS) return;
    const { terminal } = this;
    const figures = `${grouped(rows)} rows  ${grouped(bytes / 1000 / (now - this.startedAt))} MB/s`;
    const share = totalBytes ? Math.min(bytes / totalBytes, 1) : null;
    const width = Math.max(Math.min(terminal.columns - 40, 40), 0);
    const filled = Math.round((share ?? 0) * width);
    const bar = terminal.paint("cyan", "█".repeat(filled)) + terminal.paint("dim", "░".repeat(width - filled));
    terminal.write(
      CLEAR_LINE + (share === null ? figures : `${bar} ${String(Math.floor(share * 100)).padStart(3)}%  ${figures}`),
    );
    this.drawnAt = now;
    this.isShown = true;
  }

  clear(): void {
    if (this.isShown) this.terminal.write(CLEAR_LINE);
    this.isShown = false;
  }
}
