import { existsSync } from "node:fs";
import { delimiter, isAbsolute, join } from "node:path";

const DIRECTORIES = [...(process.env.PATH ?? "").split(delimiter), "/usr/sbin"];

/** The full path of a program, if this machine has it. */
export function findProgram(name: string): string | undefined {
  return (isAbsolute(name) ? [name] : DIRECTORIES.map((directory) => join(directory, name))).find(existsSync);
}

/** For `describe.skipIf`. Under CI it throws instead, so that a missing server cannot pass as a green run. */
export function missing(...programs: string[]): boolean {
  const absent = programs.filter((name) => !findProgram(name));
  if (absent.length > 0 && process.env.CI) throw new Error(`The integration tests need ${absent.join(", ")}.`);
  return absent.length > 0;
}
