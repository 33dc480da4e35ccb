import { existsSync } from "node:fs";
import type { Series, Todo } from "@bot/archive";
import type { Where } from "@bot/core";
import type { Effect, Place } from "@bot/meeting";
import { keyOf, type MeetBot } from "../plugin.js";
import type { OptionsAt } from "../settings/options.js";
import { privateFolders, urlWithin } from "./folders.js";
import { Server } from "./server.js";
import { Site } from "./site.js";

/** Start-up has better things to do than to make up for a build that a crash cut short. */
const CATCH_UP_DELAY_MS = 30_000;

type Saved = Extract<Effect, { type: "saved" }>;

/** What becomes of saved minutes: their URL, their archive and the server. */
export class Publisher {
  readonly #server: Server;
  readonly #sites = new Map<string, Site>();
  /** The last save of each running meeting. */
  readonly #latest = new Map<string, Saved>();

  /** `signal` stops the builds. */
  constructor(
    private readonly plugin: MeetBot,
    private readonly configured: OptionsAt,
    private readonly signal: AbortSignal,
  ) {
    this.#server = new Server(plugin, configured);
  }

  async start(): Promise<void> {
    const { plugin } = this;
    const serve = async () => {
      await this.#server.follow();
      // Its front page should be there when somebody looks.
      if (this.#server.urlOf(this.configured().logFileDir)) this.update({});
    };
    plugin.onUnload(() => this.#server.follow());
    plugin.settings.onChange(() => {
      for (const site of this.#sites.values()) site.hasOldSettings = true;
    });
    plugin.settings.onChange("serve", serve);
    plugin.settings.onChange("logFileDir", serve);
    plugin.after(CATCH_UP_DELAY_MS, () => {
      const overrides = plugin.settings.handle("logFileDir").overrides();
      for (const where of [{}, ...overrides.map((override) => override.where)]) this.update(where);
    });
    await serve();
  }

  /** A channel's options, with what follows from its folder being served. */
  optionsAt(place: Place): ReturnType<OptionsAt> {
    const options = this.configured(place);
    // The server keeps a restricted meeting back, so a link to it would lead nowhere.
    const isRestricted = this.#latest.get(keyOf(place))?.minutes.restricted;
    const url = isRestricted ? undefined : this.#server.urlOf(options.logFileDir);
    return url ? { ...options, logUrlPrefix: options.logUrlPrefix || url, updateRealtime: true } : options;
  }

  /** A meeting begins. Its folder is read now, so that `#review` need not wait for that, and `todo` knows of it. */
  prepare(place: Place): void {
    void this.#siteAt(place).readAgain();
  }

  saved(saved: Saved): void {
    const { place, minutes, base } = saved;
    const last = this.#latest.get(keyOf(place));
    if (minutes.ended) this.#latest.delete(keyOf(place));
    else this.#latest.set(keyOf(place), saved);
    // The site need not follow each rewrite of the minutes so far.
    if (!minutes.ended && last?.base === base && last.minutes.restricted === minutes.restricted) return;
    this.#siteAt(place).archive.include(base);
    this.update(place);
  }

  /** A meeting has ended without being saved. */
  dropped(place: Place): void {
    this.#latest.delete(keyOf(place));
    this.update(place);
  }

  /** Brings the site up to date in the background, if it is switched on and has a folder yet. */
  update(where: Where): void {
    if (this.signal.aborted || !this.plugin.settings.get("archive", this.#ownerOfFolder(where))) return;
    const site = this.#siteAt(where);
    if (existsSync(site.folder)) site.update();
  }

  /** Resolves once the builds that are under way are done. */
  built(): Promise<unknown> {
    return Promise.all([...this.#sites.values()].map((site) => site.building));
  }

  openActions(series: Series): Todo[] {
    return this.#siteAt({ network: series.network ?? undefined, channel: series.channel }).archive.openActions(series);
  }

  /** A person's open action items on a network, from the folders of these places. */
  async todo(nick: string, network: string, places: readonly Where[]): Promise<Todo[]> {
    const sites = [...new Set(places.map((where) => this.#siteAt(where)))];
    await Promise.all(sites.map((site) => site.read()));
    return sites.flatMap(({ archive }) => archive.todo(nick, { network }));
  }

  /** Whose settings a place's site follows. A folder within the global one is part of that site. */
  #ownerOfFolder(where: Where): Where {
    return urlWithin(this.configured().logFileDir, this.configured(where).logFileDir) === undefined ? where : {};
  }

  #siteAt(where: Where): Site {
    const owner = this.#ownerOfFolder(where);
    const meeting = this.configured(owner);
    const known = this.#sites.get(meeting.logFileDir);
    if (known && (!known.hasOldSettings || known.building)) return known;

    const { plugin } = this;
    const title = plugin.settings.get("archive.title", owner);
    const options = { title, url: meeting.logUrlPrefix ?? "", meeting, exclude: privateFolders(plugin) };
    const site = new Site(meeting.logFileDir, options, plugin.log, this.signal);
    this.#sites.set(site.folder, site);
    return site;
  }
}
