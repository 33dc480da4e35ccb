import { type ArchiveServer, serveArchive } from "@bot/archive";
import type { MeetBot } from "../plugin.js";
import type { OptionsAt } from "../settings/options.js";
import { privateFolders, urlWithin } from "./folders.js";

/** The bot's own web server, which follows the settings. */
export class Server {
  #running: { readonly server: ArchiveServer; readonly folder: string } | undefined;
  #wanted = "";
  #lastChange: Promise<void> = Promise.resolve();

  constructor(
    private readonly plugin: MeetBot,
    private readonly optionsAt: OptionsAt,
  ) {}

  /** The URL of a folder, if it is served. */
  urlOf(folder: string): string | undefined {
    if (!this.#running) return undefined;
    const path = urlWithin(this.#running.folder, folder);
    return path === undefined ? undefined : this.#running.server.url + path;
  }

  /** Starts, moves or stops it, one change at a time. It stops for good once the plugin is unloaded. */
  follow(): Promise<void> {
    this.#lastChange = this.#lastChange.catch(() => {}).then(() => this.#change());
    return this.#lastChange;
  }

  async #change(): Promise<void> {
    const { settings, log, signal } = this.plugin;
    const isOn = !signal.aborted && settings.get("serve");
    const wanted = isOn && this.#address();
    if (this.#running && JSON.stringify(wanted) === this.#wanted) return;
    this.#wanted = JSON.stringify(wanted);
    const old = this.#running;
    this.#running = undefined;
    await old?.server.close();
    if (!wanted) return;

    const { folder, host, port } = wanted;
    const exclude = privateFolders(this.plugin);
    const started = await serveArchive(folder, { host, port, exclude, meeting: this.optionsAt() });
    // Meetings go on without it, and their links are paths.
    if (!started.ok) return log.error(`The minutes are not served: ${started.error.message}.`);
    this.#running = { server: started.value, folder };
    log.info(`Serving ${folder} at ${started.value.url}`);
  }

  #address() {
    const { settings } = this.plugin;
    return { folder: this.optionsAt().logFileDir, host: settings.get("serve.host"), port: settings.get("serve.port") };
  }
}
