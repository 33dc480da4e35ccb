import { definePlugin } from "@bot/core";
import { addAdminCommands } from "./admin-commands.js";
import { listenToComingsAndGoings, listenToSpeech, listenToTopics } from "./listen.js";
import { Meetings } from "./meetings.js";
import { addPublicCommands } from "./public-commands.js";
import { Publisher } from "./publishing/publisher.js";
import { Recent } from "./recent.js";
import { readOptions } from "./settings/options.js";
import { settings } from "./settings/schema.js";

/** How long unloading waits for uploads and builds. A reload keeps lines back only briefly, and a meeting needs them all. */
const PATIENCE_MS = { duringMeeting: 1000, otherwise: 8000 };

export default definePlugin({
  name: "MeetBot",
  help: "Takes the minutes of meetings. Say #startmeeting in a channel, and then #commands for the rest.",
  settings,

  async configure({ ask, settings }) {
    for (const name of ["logFileDir", "timeZone"] as const) await ask.setting(settings.handle(name));
    await ask.setting(settings.handle("serve"), { prompt: "Should the bot serve the minutes over HTTP itself?" });
    if (settings.get("serve")) {
      for (const name of ["serve.host", "serve.port"] as const) await ask.setting(settings.handle(name));
    }
    await ask.setting(settings.handle("logUrlPrefix"));
  },

  async setup(plugin) {
    const background = new AbortController();
    const publisher = new Publisher(
      plugin,
      await readOptions(plugin.settings, plugin.bot.directory),
      background.signal,
    );
    const meetings = new Meetings(plugin, publisher, background.signal);
    const recent = new Recent(plugin);
    await publisher.start();

    listenToSpeech(plugin, meetings, {
      started(place, chair) {
        recent.add(place, chair);
        publisher.prepare(place);
      },
      // The site may list the meeting already.
      mayBeRestricted: (place) => publisher.update(place),
    });
    listenToComingsAndGoings(plugin, meetings);
    listenToTopics(plugin, meetings);
    addAdminCommands(plugin, meetings, recent);
    addPublicCommands(plugin, meetings, publisher);

    plugin.onUnload(async () => {
      // A last try at whatever a full disk has kept in memory.
      meetings.perform(meetings.recorder.tick());
      const patience = PATIENCE_MS[meetings.recorder.idle ? "otherwise" : "duringMeeting"];
      // Real time, since that is what uploads and builds take.
      const timer = setTimeout(() => background.abort(), patience);
      await Promise.all([meetings.uploaded(), publisher.built()]);
      clearTimeout(timer);
      background.abort();
    });
    meetings.resume();
  },
});
