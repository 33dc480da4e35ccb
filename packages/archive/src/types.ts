import type { MeetingOptions } from "@bot/meeting";

/** How to read a folder of meetings. */
export interface FolderOptions {
  /** How to replay its logs and style the pages that they lack. Give the settings that the meetings were held with. */
  readonly meeting?: MeetingOptions | undefined;
  /** Files and folders that are neither read nor served, such as a bot's own. One that holds the whole folder is ignored. */
  readonly exclude?: readonly string[] | undefined;
}

export interface ArchiveOptions extends FolderOptions {
  /** The site's name. Default: that of the last build, at first `Meetings`. */
  readonly title?: string | undefined;
  /**
   * Where the folder is published. Only the feed uses it, since some feed readers cannot follow relative links.
   * Default: that of the last build. An empty one makes the links relative again.
   */
  readonly url?: string | undefined;
}

export interface BuildOptions {
  /** Reads every meeting again and makes every page anew, whether or not it seems to have changed. */
  readonly full?: boolean | undefined;
  /** Stops the build, which then gives a failure. The next build makes up for it. */
  readonly signal?: AbortSignal | undefined;
  readonly onProgress?: ((progress: BuildProgress) => void) | undefined;
}

/** How far one stage of a build is. */
export interface BuildProgress {
  readonly stage: "reading" | "writing" | "indexing";
  readonly done: number;
  readonly total: number;
}

/** What a build did. */
export interface BuildReport {
  /** How many meetings the site lists. */
  readonly meetings: number;
  /** How many of those were new or had changed. */
  readonly changed: number;
  /** How many meetings' files were left out because of `#restrictlogs`. */
  readonly restricted: number;
  /** How many files were written, and how many of the archive's own were removed. */
  readonly written: number;
  readonly removed: number;
  /** The path of the front page. It is `index.html` in the folder, unless somebody else's file has that name. */
  readonly home: string;
  /** What was skipped. All else was built. */
  readonly problems: readonly Problem[];
}

/** A file that could not be read or written. */
export interface Problem {
  /** Within the folder, with `/` between its parts. */
  readonly file: string;
  readonly message: string;
}

/** Meetings with the same network, channel and `#meetingname`. A log that names no network belongs to every network. */
export interface Series {
  readonly network?: string | null | undefined;
  readonly channel: string;
  readonly name?: string | null | undefined;
}

/** An action item that nobody has closed with `#done`. */
export interface Todo {
  /** What `#done` takes. */
  readonly id: string;
  readonly text: string;
  readonly assignees: readonly string[];
  readonly network: string | null;
  readonly channel: string;
  /** The `#meetingname` of its meeting. */
  readonly name: string | null;
  /** The day of its meeting, as `YYYY-MM-DD`. */
  readonly date: string | null;
  /** Its line in the log, as a URL relative to the folder: `dev/2026/dev.2026-12-21-18.00.log.html#l-4`. */
  readonly link: string;
}

export interface ServeOptions extends FolderOptions {
  /** Default: `127.0.0.1`, which only this machine can reach. */
  readonly host?: string | undefined;
  /** Default: 0, which takes any free port. */
  readonly port?: number | undefined;
}

/** A running web server. */
export interface ArchiveServer {
  /** Such as `http://127.0.0.1:8080/`. It ends in a slash, and so suits the setting `logUrlPrefix`. */
  readonly url: string;
  readonly port: number;
  /** Stops listening and ends every connection. */
  close(): Promise<void>;
}
