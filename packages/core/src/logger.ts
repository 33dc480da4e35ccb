/** Where a part of the bot writes its log. Private values are masked before a line is written. */
export interface Logger {
  debug(message: string): void;
  info(message: string): void;
  warn(message: string): void;
  /** `cause` is logged with its stack. */
  error(message: string, cause?: unknown): void;
}

/** How much a line of the log matters. */
export type LogLevel = "debug" | "info" | "warning" | "error";

/** One line of the log, with private values masked. */
export interface LogEntry {
  readonly time: number;
  readonly level: LogLevel;
  /** `bot`, or the name of a plugin or a network. */
  readonly source: string;
  readonly message: string;
  readonly stack?: string | undefined;
}

export interface LogOutput {
  now(): number;
  mask(text: string): string;
  write(entry: LogEntry): void;
}

export function createLogger(source: string, output: LogOutput): Logger {
  function write(level: LogLevel, message: string, cause?: unknown): void {
    const stack = cause === undefined ? undefined : output.mask(describeCause(cause));
    output.write({ time: output.now(), level, source, message: output.mask(message), stack });
  }
  return {
    debug: (message) => write("debug", message),
    info: (message) => write("info", message),
    warn: (message) => write("warning", message),
    error: (message, cause) => write("error", message, cause),
  };
}

function describeCause(cause: unknown): string {
  if (cause instanceof Error) return cause.stack ?? cause.message;
  // A plugin can throw anything, even an object that has no text form.
  return typeof cause === "object" ? Object.prototype.toString.call(cause) : String(cause);
}
