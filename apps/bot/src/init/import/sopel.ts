import { enablePlugins, itemsOf, logLevel, type OldFile, setPrefixes } from "./old-file.js";

const SAME_VALUE = {
  "core.nick": "nick",
  "core.user": "ident",
  "core.name": "user",
  "core.bind_host": "protocols.irc.vhost",
  "core.timeout_ping_interval": "protocols.irc.ping.interval",
  "core.flood_empty_wait": "protocols.irc.throttleTime",
  "core.default_timezone": "plugins.Alarm.timeZone",
  "meetbot.meeting_log_baseurl": "plugins.MeetBot.logUrlPrefix",
};

const FLAGS = {
  "core.use_ssl": "network.ssl",
  "core.verify_ssl": "protocols.ssl.verifyCertificates",
  "core.reply_errors": "reply.error.detailed",
};

const PATHS = {
  "core.ca_certs": "network.ssl.authorityCertificate",
  "core.client_cert_file": "network.certfile",
  "core.logdir": "directories.log",
  "meetbot.meeting_log_path": "plugins.MeetBot.logFileDir",
};

const REASONS = {
  "core.admins": "a nick proves nothing; add each with `bot adduser FILE NAME --capability admin`",
  "core.nick_blocks": "say `ignore add NICK!*@*` to the bot for each",
  "core.host_blocks": "say `ignore add *!*@HOST` to the bot for each",
  "core.extra": "Python plugins do not run here",
};

// An empty list stands for what the plugins that always load can do.
const PLUGINS = new Map<string, readonly string[]>([
  ["meetbot", ["MeetBot"]],
  ["remind", ["Alarm"]],
  ["chanlogs", ["ChannelLogger"]],
  ...["admin", "adminchannel", "help", "ping", "reload", "version"].map((name) => [name, []] as const),
]);

/** Reads a config file of Willie, or of Sopel as it was later named. */
export function importSopel(file: OldFile): void {
  for (const [key, name] of Object.entries(SAME_VALUE)) file.carry(key, name);
  for (const [key, name] of Object.entries(FLAGS)) {
    file.carry(key, name, (text) => text.replace(/^y$/i, "yes").replace(/^n$/i, "no"));
  }
  for (const [key, name] of Object.entries(PATHS)) {
    file.carry(key, name, (path) => file.locate(path, file.peek("core.homedir")));
  }
  for (const [key, reason] of Object.entries(REASONS)) file.leave(key, reason);
  file.carry("core.logging_level", "log.level", logLevel);
  file.carry("core.modes", "network.umodes", (modes) => (/^[+-]/.test(modes) ? modes : `+${modes}`));
  file.carry("core.alias_nicks", "reply.whenAddressedBy.nicks", (nicks) => itemsOf(nicks).join(" "));
  importServer(file);
  importChannels(file);
  importLogins(file);
  importPrefix(file);
  importPlugins(file);

  const owner = file.take("core.owner") ?? file.peek("core.owner_account");
  if (owner) file.owner = { name: owner.replace(/[!@].*/, ""), account: file.take("core.owner_account") };
  file.adminAccounts.push(...itemsOf(file.take("core.admin_accounts")));
}

function importServer(file: OldFile): void {
  file.carry("core.host", "network.servers", (host) => {
    const port = file.take("core.port");
    const address = /:.*:/.test(host) && !host.startsWith("[") ? `[${host}]` : host;
    return port === undefined ? address : `${address}:${port}`;
  });
}

function importChannels(file: OldFile): void {
  // A channel's key follows its name after a space.
  const channels = itemsOf(file.peek("core.channels")).flatMap((item) => {
    const words = item.split(/\s+/);
    const [name = "", key] = words;
    const isListOfChannels = words.length > 2 && words.every((word) => word.startsWith("#"));
    return isListOfChannels ? words.map((word) => ({ name: word, key: undefined })) : [{ name, key }];
  });
  if (channels.length > 0) file.set("network.channels", channels.map(({ name }) => name).join(" "), "core.channels");
  for (const { name, key } of channels)
    if (key) file.set("network.channels.key", key, "core.channels", { channel: name });
}

/** Three generations of options say how to log in. Where several apply, the one that Sopel would use comes last. */
function importLogins(file: OldFile): void {
  file.carry("core.server_password", "network.password");
  importAccount(file, { password: "core.nickserv_password", username: "core.nickserv_username" }, "nickserv");
  importAccount(file, { password: "core.sasl_password", username: "core.sasl_username" }, "sasl");
  file.carry("core.sasl_mechanism", "network.sasl.mechanisms", (name) => name.toLowerCase());

  for (const prefix of ["core.nick_auth", "core.server_auth", "core.auth"]) {
    const method = file.peek(`${prefix}_method`)?.toLowerCase();
    if (method === "server") file.carry(`${prefix}_password`, "network.password");
    else if (method === "sasl" || method === "nickserv") {
      importAccount(file, { password: `${prefix}_password`, username: `${prefix}_username` }, method);
    } else {
      file.leave(`${prefix}_method`, "only SASL and a server password are supported");
      continue;
    }
    file.take(`${prefix}_method`);
    const mechanism = prefix === "core.server_auth" ? `${prefix}_sasl_mech` : `${prefix}_target`;
    if (method !== "sasl") continue;
    if (/^(plain|external)$/i.test(file.peek(mechanism) ?? "")) {
      file.carry(mechanism, "network.sasl.mechanisms", (name) => name.toLowerCase());
    } else file.leave(mechanism, "only PLAIN and EXTERNAL are supported");
  }
}

function importAccount(file: OldFile, keys: { password: string; username: string }, method: string): void {
  if (file.peek(keys.password) === undefined) return;
  file.carry(keys.password, "network.sasl.password");
  const username = file.peek(keys.username) ?? file.peek("core.nick");
  if (username) file.set("network.sasl.username", username, keys.username);
  if (method === "nickserv") file.remarks.push("The NickServ password is now sent by SASL, while connecting.");
}

function importPrefix(file: OldFile): void {
  const prefixes = spellOut(file.peek("core.prefix") ?? "\\.");
  if (prefixes) setPrefixes(file, prefixes, "core.prefix");
  else file.leave("core.prefix", "a pattern cannot be a prefix; set reply.whenAddressedBy.chars");
}

/** The texts that a simple pattern such as `\.`, `[.!]` or `(?:!|bot:)` matches. */
function spellOut(pattern: string): string[] | undefined {
  const plain = (text: string) => text.replace(/\\(.)/g, "$1");
  const alternatives = pattern
    .replace(/^\^/, "")
    .replace(/^\((?:\?:)?(.*)\)$/, "$1")
    .split(/(?<!\\)\|/);
  const texts = alternatives.map((alternative) => {
    const marks = /^\[(?!\^)((?:\\\W|[^\\\]\w-])+)\]$/.exec(alternative)?.[1];
    if (marks) return [...plain(marks)];
    // A lone mark is meant as itself, even by those who forgot its backslash.
    return /^(?:\S|(?:\\\W|[^\\.*+?^$()[\]{}\s])+)$/.test(alternative) ? [plain(alternative)] : undefined;
  });
  return texts.every((text) => text !== undefined) ? texts.flat() : undefined;
}

function importPlugins(file: OldFile): void {
  enablePlugins(file, "core.enable", PLUGINS);
  // Without a list, Sopel loads every plugin. Having a section shows which ones were really used.
  const inUse = file.peek("core.enable") ? [] : [...PLUGINS.keys()].filter((name) => file.hasSection(name));
  for (const plugin of inUse.flatMap((name) => PLUGINS.get(name) ?? [])) file.plugins.add(plugin);
  const excluded = itemsOf(file.take("core.exclude"));
  for (const plugin of excluded.flatMap((name) => PLUGINS.get(name) ?? [])) file.plugins.delete(plugin);
}
