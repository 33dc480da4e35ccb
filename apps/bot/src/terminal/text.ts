/** Whether a stream is a terminal whose user has not asked for no colour. */
export function useColor(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";
}

/** Takes out the control characters with which chat text could steer a terminal. */
export function printable(text: string): string {
  return text.replace(/(?!\t)\p{Cc}/gu, "");
}
