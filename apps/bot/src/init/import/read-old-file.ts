import { readEntries } from "@bot/registry";
import { UserError } from "../../command.js";
import { OldFile } from "./old-file.js";
import { importSibyl, isSibyl } from "./sibyl.js";
import { importSopel } from "./sopel.js";

/** Reads a config file of Willie, Sopel or Sibyl, and tells which by its content. */
export function readOldFile(path: string): OldFile {
  const [sectioned, flat] = [readEntries(path, "ini"), readEntries(path, "flat-ini")];
  const hasKey = (start: RegExp) => sectioned.ok && sectioned.value.entries.some(({ key }) => start.test(key));
  if (hasKey(/^supybot\./i)) {
    throw new UserError(`${path} is a Supybot or Limnoria file, which needs no import: \`bot run ${path}\`.`);
  }
  const isSopel = hasKey(/^core\./i);
  const content = isSopel || !sectioned.ok ? sectioned : flat;
  if (!content.ok) throw new UserError(content.error.message);

  const file = new OldFile(path, content.value.entries);
  file.remarks.push(...content.value.warnings.map(({ message }) => message));
  if (isSopel) importSopel(file);
  else if (isSibyl(file)) importSibyl(file);
  else throw new UserError(`${path} has neither the [core] section of Willie and Sopel, nor any of Sibyl's options.`);
  return file;
}
