import { digest } from "../digest.js";

const PLAIN = /^[a-z0-9]+(?:[-_][a-z0-9]+)*$/;
const MAX_LENGTH = 60;
const DEVICE_ON_WINDOWS = /^(?:con|prn|aux|nul|com\d|lpt\d)$/;

/**
 * A name as the name of a folder. A plain one stays as it is, and any other gets a hash after `--`, which no plain
 * one has. So no two names share a folder, and no name's folder depends on which others exist.
 */
export function slug(name: string): string {
  if (name.length <= MAX_LENGTH && PLAIN.test(name) && !DEVICE_ON_WINDOWS.test(name)) return name;
  const words = name.slice(0, MAX_LENGTH).match(/[a-z0-9]+/g) ?? ["x"];
  return `${words.join("-")}--${digest(name, 8)}`;
}
