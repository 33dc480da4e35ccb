import type { Cancel, Network, Plugin, Schema } from "@bot/core";
import { isBot } from "./membership.js";

const ANSWER_WAIT_MS = 30_000;

/** Calls `onRefused` with the server's reason, if it turns down the latest request about a channel or a nick. */
export type WatchRefusal = (network: Network, subject: string, onRefused: (reason: string) => void) => void;

/** A server answers later, and says nothing of whose command it answers. This ties its refusals to the asker. */
export function watchRefusals<S extends Schema>(plugin: Plugin<S>): WatchRefusal {
  const pending = new Map<string, { readonly onRefused: (reason: string) => void; readonly cancel: Cancel }>();
  const keyOf = (network: Network, subject: string) => `${network.name} ${network.fold(subject)}`;

  function take(network: Network, subject: string) {
    const request = pending.get(keyOf(network, subject));
    pending.delete(keyOf(network, subject));
    request?.cancel();
    return request;
  }

  plugin.on("refused", ({ network, subject, reason }) => take(network, subject)?.onRefused(reason));
  plugin.on("nick", ({ network, newNick }) => isBot(network, newNick) && take(network, newNick));
  for (const event of ["join", "mode", "kick"] as const) {
    plugin.on(event, ({ network, from, channel }) => isBot(network, from.nick) && take(network, channel));
  }

  return (network, subject, onRefused) => {
    take(network, subject);
    const cancel = plugin.after(ANSWER_WAIT_MS, () => take(network, subject));
    pending.set(keyOf(network, subject), { onRefused, cancel });
  };
}
