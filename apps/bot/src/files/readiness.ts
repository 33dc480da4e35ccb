import { accessSync, constants } from "node:fs";
import type { BotFiles, Handle, Problem } from "@bot/core";
import { describeError } from "bot-internal/errors";
import { isWorldReadable } from "bot-internal/stat";
import { checkStores } from "./stores.js";

const warning = (message: string): Problem => ({ severity: "warning", message });
const error = (message: string): Problem => ({ severity: "error", message });

/** What would keep a bot with well-formed files from being of use on IRC. */
export function checkReadiness(files: BotFiles): Problem[] {
  const networks = files.settings.get("networks");
  const hasOwner = files.users.list().some(({ capabilities }) => capabilities.includes("owner"));
  return [
    ...(networks.length > 0 ? [] : [warning("supybot.networks is empty, so the bot can run only with `bot chat`.")]),
    ...networks.flatMap((name) => checkNetwork(files, name)),
    ...checkReadable("supybot.protocols.irc.certfile", files.settings.get("protocols.irc.certfile")),
    ...(hasOwner ? [] : [warning("No user is an owner. Add one with `bot adduser FILE NAME --capability owner`.")]),
    ...checkPermissions(files),
    ...checkStores(files.settings.get("directories.data")),
  ];
}

function checkNetwork(files: BotFiles, name: string): Problem[] {
  const network = files.network(name);
  const key = `supybot.networks.${name}`;
  const isReported = files.problems.some(({ message }) => message.includes(`${key}.servers`));
  const problems = [
    ...checkReadable(`${key}.certfile`, network.get("certfile")),
    ...checkReadable(`${key}.ssl.authorityCertificate`, network.get("ssl.authorityCertificate")),
  ];
  if (network.get("servers").length === 0 && !isReported) {
    problems.push(error(`${key}.servers is empty. Name a server, such as irc.example.org:6697.`));
  }
  if (!network.get("ssl") && (network.get("sasl.password") || network.get("password"))) {
    problems.push(warning(`${key}.ssl is off, so the bot's password for ${name} is sent in the open.`));
  }
  return problems;
}

function checkReadable(key: string, path: string): Problem[] {
  try {
    if (path !== "") accessSync(path, constants.R_OK);
    return [];
  } catch (cause) {
    return [error(`${key}: cannot read ${path}: ${describeError(cause)}.`)];
  }
}

function checkPermissions({ settings }: BotFiles): Problem[] {
  const { file } = settings;
  if (!file || !isWorldReadable(file)) return [];
  const holdsPassword = settings
    .search("")
    .filter((setting) => setting.private && setting.form === "text" && isSecret(setting))
    .some((setting) =>
      setting.explain().some(({ source, text, reference }) => source === "file" && text && !reference),
    );
  return holdsPassword ? [warning(`${file} holds a secret and everybody may read it. Use chmod 600 on it.`)] : [];
}

/** Two settings are private only because a password can be written into them. */
function isSecret(setting: Handle): boolean {
  if (!/MeetBot\.writer_?map$|Kodi\.remote$/i.test(setting.path)) return true;
  const places = [{}, ...setting.overrides().map(({ where }) => where)];
  return places.some((where) => /password|:\/\/[^/]*@/i.test(setting.text(where, { reveal: true }) ?? ""));
}
