export { ircTransport } from "./transport.js";
