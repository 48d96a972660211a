import { Transform, type TransformCallback } from "node:stream";
import { isUsageError } from "../base/errors.js";
import { SAMPLE_RECORDS, sampleObjects } from "../detect/sample.js";
import { checkOptions } from "../options/check.js";
import { type Settings, settle } from "../options/settle.js";
import type { RecordOptions } from "../options/types.js";
import { type Report, toCounts, toReport } from "../pipeline/report.js";
import { type PlannedRows, RowPlanner } from "../plan/row-planner.js";
import { PATIENCE_MS } from "../plan/survey.js";
import { ObjectRewriter, textIn } from "../records/object-rewriter.js";
import { emptyTally } from "../value/tally.js";
import { destroyedEarly, reporting } from "./reporting.js";

export interface RecordStream extends Transform {
  /** Settles when the last record has been handed on. */
  readonly report: Promise<Report>;
}

/** How many records may be held while the order of day and month is open. */
const LOOK_AHEAD_RECORDS = 100_000;

/** Holds the first records until they settle the plan, then passes each through the rewriter. */
class RecordNormalizer extends Transform implements RecordStream {
  private readonly reporting = reporting();
  readonly report: Promise<Report> = this.reporting.report;
  private readonly settings: Settings;
  private readonly held: unknown[] = [];
  private planner: RowPlanner | null = null;
  private planned: PlannedRows | null = null;
  private rewriter: ObjectRewriter | null = null;
  private timer: NodeJS.Timeout | undefined;
  private startedAt: number | undefined;

  constructor(settings: Settings) {
    super({ objectMode: true, signal: settings.options.signal });
    this.settings = settings;
  }

  override _transform(record: unknown, _encoding: string, done: TransformCallback): void {
    this.startedAt ??= performance.now();
    done(failureOf(() => (this.rewriter === null ? this.hold(record) : this.rewriter.add(record))));
  }

  override _flush(done: TransformCallback): void {
    const finish = (): void => {
      if (this.rewriter === null && this.held.length > 0) this.start();
      this.rewriter?.finish();
      const counts = toCounts(this.rewriter?.tally ?? emptyTally(), this.settings, this.planned);
      this.reporting.resolve(toReport(counts, this.settings, 0, this.startedAt ?? performance.now()));
    };
    done(failureOf(finish));
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    clearTimeout(this.timer);
    this.reporting.reject(error ?? destroyedEarly());
    done(error);
  }

  private hold(record: unknown): void {
    const line = this.held.push(record);
    for (const { selection, detector } of this.planner?.undecided ?? []) {
      detector?.add(
        textIn(
          record,
          selection.map((column) => column.address),
        ) ?? "",
        line,
      );
    }
    const { column, format } = this.settings.options;
    // With the column and the format given, the first record that has the column is all that is needed.
    if (line === 1 && column !== undefined && format !== undefined) this.startIfClear();
    if (this.rewriter !== null) return;
    if (line >= SAMPLE_RECORDS && (this.plan().undecided.length === 0 || line >= LOOK_AHEAD_RECORDS)) this.start();
    else this.timer ??= setTimeout(() => this.onSlowSource(line), PATIENCE_MS);
  }

  private onSlowSource(heldBefore: number): void {
    this.timer = undefined;
    const isSlow = this.held.length - heldBefore < SAMPLE_RECORDS;
    const failure = failureOf(() => isSlow && this.startIfClear());
    if (failure !== undefined) this.destroy(failure);
    else if (!isSlow) this.timer = setTimeout(this.onSlowSource.bind(this, this.held.length), PATIENCE_MS);
  }

  private newPlanner(): RowPlanner {
    return new RowPlanner(
      sampleObjects(
        this.held,
        this.held.map((_, index) => index + 1),
      ),
      this.settings,
    );
  }

  private plan(): RowPlanner {
    this.planner ??= this.newPlanner();
    return this.planner;
  }

  /** Starts before the sample is full, unless later records may yet bring a column or settle a format. */
  private startIfClear(): void {
    try {
      const planner = this.planner ?? this.newPlanner();
      if (planner.canFinish) this.start(planner);
    } catch (error) {
      if (!isUsageError(error) || error.code !== "unknown_column") throw error;
    }
  }

  private start(planner: RowPlanner = this.plan()): void {
    this.planned = planner.finish();
    clearTimeout(this.timer);
    this.rewriter = new ObjectRewriter(this.planned.plan, (record) => this.push(record));
    for (const record of this.held.splice(0)) this.rewriter.add(record);
  }
}

function failureOf(work: () => unknown): Error | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    return error as Error;
  }
}

/** Objects in, and copies with the added keys out. It runs on the caller's thread: sending objects costs more than it saves. */
export function createRecordStream(options: RecordOptions = {}): RecordStream {
  return new RecordNormalizer(
    settle(checkOptions(options, { caller: "createRecordStream", scopes: ["value", "record"], also: ["signal"] })),
  );
}
