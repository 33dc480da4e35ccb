export { type Clock, systemClock } from "./clock.js";
export type { Logger } from "./logger.js";
export type * from "./transport.js";
