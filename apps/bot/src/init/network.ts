import { UsageError } from "../command.js";
import { isSet } from "../files/find-setting.js";
import { orStop } from "../files/open.js";
import { wordsOf } from "./answers.js";
import type { Dialog } from "./dialog.js";
import type { Draft } from "./draft.js";

const PLAIN_PORTS = /:666\d$/;
const USUAL_PREFIX = "@";

/** Names the network: as told, after its server, or by asking. With none of those, the bot has no network. */
export async function nameNetwork(
  draft: Draft,
  { name, server }: { readonly name: string | undefined; readonly server: string | undefined },
  dialog: Dialog | undefined,
): Promise<void> {
  const setName = (text: string) =>
    /\s/.test(text)
      ? { ok: false as const, error: { message: "A network's name is one word." } }
      : draft.setting("networks").setText(text);
  const known = name ?? (server === undefined ? undefined : nameAfter(server));
  if (known !== undefined) {
    const named = setName(known);
    if (!named.ok) throw new UsageError(`--network: ${named.error.message}`);
  } else {
    await dialog?.until(async () => setName(await dialog.ask.something("A name for the IRC network, such as libera:")));
  }
  draft.useNetwork();
}

/** `irc.libera.chat:6697` gives `libera`. */
function nameAfter(server: string): string {
  const labels = server.toLowerCase().replace(/:\d*$/, "").split(".");
  const name = labels.at(-2) ?? "";
  return /^[a-z][a-z\d-]*$/.test(name) ? name : "local";
}

/** Asks for what is not yet known about the connection. In a script, the defaults stand. */
export async function setUpNetwork(draft: Draft, dialog: Dialog | undefined): Promise<void> {
  const open = (name: string) => (isSet(draft.setting(name)) ? undefined : draft.setting(name));
  const hasNetwork = draft.network !== undefined;
  if (hasNetwork) await setUpServer(draft, dialog);

  const nick = open("nick");
  if (nick) await dialog?.ask.value(nick, { prompt: "The bot's nick:" });
  if (hasNetwork) await setUpLogin(draft, dialog);

  const channels = hasNetwork ? open("network.channels") : undefined;
  if (channels) {
    await dialog?.until(async () => {
      const names = wordsOf(await dialog.ask.anything("Channels to join, such as #dev #ops (or nothing):"));
      // The setting is private, so its own complaint would not show which name is wrong.
      const wrong = names.find((name) => !/^[#&+!]/.test(name));
      if (wrong) return { ok: false, error: { message: `A channel's name starts with #, as in #${wrong}.` } };
      return channels.setText(names.join(" "));
    });
  }

  const prefix = open("reply.whenAddressedBy.strings") && open("reply.whenAddressedBy.chars");
  if (prefix && dialog) await dialog.ask.value(prefix, { prompt: "Commands start with:", default: USUAL_PREFIX });
  else if (prefix) orStop(prefix.setText(USUAL_PREFIX));
}

async function setUpServer(draft: Draft, dialog: Dialog | undefined): Promise<void> {
  const [servers, tls] = [draft.setting("network.servers"), draft.setting("network.ssl")];
  if (servers.items().length === 0) {
    if (!dialog) throw new UsageError("name the server with --server HOST:PORT");
    await dialog.until(async () => servers.setText(await dialog.ask.something("Its server, as host:port:")));
  }
  if (isSet(tls)) return;
  const likely = !PLAIN_PORTS.test(servers.items()[0] ?? "");
  const useTls = dialog ? await dialog.ask.yn("Connect with TLS?", { default: likely }) : likely;
  orStop(tls.setText(String(useTls)));
}

async function setUpLogin(draft: Draft, dialog: Dialog | undefined): Promise<void> {
  const [account, password] = [draft.setting("network.sasl.username"), draft.setting("network.sasl.password")];
  if (!isSet(account) && dialog) {
    const hasAccount = await dialog.ask.yn("Does the bot have a services account (SASL)?", { default: false });
    if (hasAccount) await dialog.ask.value(account, { prompt: "The account:", default: draft.setting("nick").text() });
  }
  if (!account.text() || isSet(password) || isSet(draft.setting("network.certfile"))) return;
  if (!dialog) throw new UsageError("--sasl needs the account's password in the variable BOT_SASL_PASSWORD");
  await dialog.until(async () => password.setText(await dialog.ask.something("Its password:", { secret: true })));
}
