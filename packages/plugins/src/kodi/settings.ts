import { isAbsolute } from "node:path";
import type { PathPair } from "@bot/bookmarks";
import { setting, types } from "@bot/core";
import { capabilitySetting } from "../jukebox.js";

const pathPair = types.custom<PathPair>({
  expected: "a full local path, a comma and Kodi's name for it, such as /mnt/nas,smb://nas/media",
  parse(text) {
    const [, local = "", remote = ""] = /^([^,]+),(.+)$/.exec(text) ?? [];
    return isAbsolute(local) ? { local: local.trim(), remote: remote.trim() } : undefined;
  },
  format: ({ local, remote }) => `${local},${remote}`,
});

const address = types.refine(types.string, "host:port or an http(s) address, such as localhost:8080", (text) => {
  const url = text.includes("://") ? text : `http://${text}`;
  return text === "" || (/^https?:\S+$/i.test(url) && URL.canParse(url));
});

const directories = (medium: string) =>
  setting(types.list(types.path, { separator: "; " }), {
    default: [],
    help: `The directories of ${medium} that chat can reach, with ";" between them.`,
  });

export const settings = {
  address: setting(address, {
    default: "",
    ownerOnly: true,
    help: "Where Kodi's web server is: host:port, or a whole http(s) address.",
  }),
  username: setting(types.string, { default: "kodi", ownerOnly: true, help: "The user name for Kodi's web server." }),
  password: setting(types.password, { default: "", ownerOnly: true, help: "The password for Kodi's web server." }),
  timeout: setting(types.positiveFloat, { default: 15, help: "How many seconds Kodi may take to answer." }),
  audioDirs: directories("audio"),
  videoDirs: directories("video"),
  // Private, as the address of a share may hold its password.
  remote: setting(types.list(pathPair, { separator: "; " }), {
    default: [],
    private: true,
    ownerOnly: true,
    help: 'Directories that Kodi knows by another name: "local,remote" pairs with ";" between them.',
  }),
  maxMatches: setting(types.integer, {
    default: 10,
    help: "How many matches a reply lists before it counts the rest. Below 1, there is no limit.",
  }),
  capability: capabilitySetting("change what is playing or rebuild the library"),
};

export type KodiSettings = typeof settings;
