import type { Registry } from "@bot/registry";
import { CommandError } from "../errors.js";
import type { Link } from "../networks/network.js";
import type { CoreSettings } from "../settings/core-settings.js";
import { BoundedMap } from "../support/bounded-map.js";
import type { MessageKind, Sender } from "../transport.js";
import { asOneLine, fits, moreMarker, type Page, paginate } from "./pages.js";

const REMEMBERED_READERS = 500;
const CUT_MARK = " …";

/** Where a text goes, and how. */
export interface Address {
  readonly kind: MessageKind;
  readonly target: string;
  /** The target, unless it is a person. */
  readonly channel: string | undefined;
  /** Starts each line. */
  readonly prefix: string;
  /** Who can ask for the rest with `more`. */
  readonly reader: Sender | undefined;
}

interface Outgoing extends Address {
  readonly text: string;
}

/** The unsent part of a long reply. It is kept as text, since the next line may have room for more or less. */
export interface Remainder {
  readonly text: string;
  readonly channel: string | undefined;
}

/** The one way out for all that the bot says. */
export class Outbox {
  readonly #remainders = new BoundedMap<string, Remainder & { readonly reader: Sender }>(REMEMBERED_READERS);

  constructor(
    private readonly settings: Registry<CoreSettings>,
    private readonly onSent: (link: Link, address: Address, text: string) => void,
  ) {}

  /** Sends the first lines of a text, and keeps the rest for its reader. */
  send(link: Link, outgoing: Outgoing, count: number | "instant" | "all"): void {
    const where = { network: link.name, channel: outgoing.channel };
    const prefix = asOneLine(outgoing.prefix);
    const text = asOneLine(outgoing.text.slice(0, this.settings.get("reply.maximumLength")));
    const room = link.transport.budget(outgoing.kind, outgoing.target) - Buffer.byteLength(prefix);
    const bytes = Math.min(room, this.settings.get("reply.mores.length", where) || room);
    if (text.trim() === "") return;
    if (fits(text, bytes)) {
      this.#emit(link, outgoing, prefix + text);
      return;
    }

    const isPaged = count !== "all" && this.settings.get("reply.mores", where);
    const limit = isPaged || count === "all" ? this.settings.get("reply.mores.maximum", where) : 1;
    const pages = paginate(text, bytes, Buffer.byteLength(isPaged ? moreMarker(limit) : CUT_MARK), limit);
    const sent = pages.slice(
      0,
      count === "all" ? limit : count === "instant" ? this.settings.get("reply.mores.instant", where) : count,
    );
    sent.forEach((page, index) => {
      const left = pages.length - index - 1;
      const ending = left === 0 ? page.rest && CUT_MARK : isPaged ? moreMarker(left) : "";
      this.#emit(link, outgoing, prefix + page.text + ending);
    });

    const { reader, channel } = outgoing;
    if (!reader || !isPaged) return;
    if (pages.length > sent.length)
      this.#remainders.set(keyOf(link, reader.nick), { text: textBetween(sent, pages), channel, reader });
    else this.#remainders.delete(keyOf(link, reader.nick));
  }

  /** Takes the asker's own remainder, or copies that of `nick` if it began in this same channel. */
  take(link: Link, asker: Sender, channel: string | undefined, nick = asker.nick): Remainder {
    const key = keyOf(link, nick);
    const remainder = this.#remainders.get(key);
    const isOwn = key === keyOf(link, asker.nick);
    if (!remainder || (isOwn && !isSamePerson(remainder.reader, asker))) {
      throw new CommandError(`I have nothing more for ${isOwn ? "you" : nick}.`);
    }
    if (isOwn) this.#remainders.delete(key);
    else if (remainder.channel === undefined || link.fold(remainder.channel) !== link.fold(channel ?? "")) {
      throw new CommandError(`That reply to ${nick} was not said here.`);
    }
    return remainder;
  }

  /** Follows a change of nick, or without a new one, a quit. */
  follow(link: Link, nick: string, newNick?: string): void {
    const remainder = this.#remainders.get(keyOf(link, nick));
    this.#remainders.delete(keyOf(link, nick));
    if (remainder && newNick) this.#remainders.set(keyOf(link, newNick), remainder);
  }

  #emit(link: Link, address: Address, text: string): void {
    link.transport.send({ type: address.kind, target: address.target, text });
    this.onSent(link, address, text);
  }
}

/** The text of the pages that were not sent, without what was dropped after the last of them. */
function textBetween(sent: readonly Page[], pages: readonly Page[]): string {
  const [unsent, dropped] = [sent.at(-1)?.rest ?? "", pages.at(-1)?.rest ?? ""];
  return dropped === "" ? unsent : unsent.slice(0, -dropped.length).trimEnd() + CUT_MARK;
}

function keyOf(link: Link, nick: string): string {
  return `${link.name} ${link.fold(nick)}`;
}

/** Someone who takes over a nick must not get its last owner's private pages. */
function isSamePerson(reader: Sender, asker: Sender): boolean {
  return reader.host === "" || (reader.ident === asker.ident && reader.host === asker.host);
}
