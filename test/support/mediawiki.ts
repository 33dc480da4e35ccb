import { execFileSync } from "node:child_process";
import { appendFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { accepts, Daemon, freePort, serverDirectory } from "./servers.js";

const ROOT = "/usr/share/mediawiki";

/** For `missing(...MEDIAWIKI)`. Debian's packages are mediawiki, php-cli and php-sqlite3. */
export const MEDIAWIKI = ["php", `${ROOT}/api.php`];

/** Starts a real MediaWiki on loopback, which only a user who has logged in may edit. */
export async function startMediaWiki() {
  const directory = serverDirectory();
  const port = await freePort();
  const url = `http://127.0.0.1:${port}`;
  const settings = join(directory, "LocalSettings.php");
  const password = "abcdefghijklmnopqrstuvw012345678";
  const maintain = (script: string, args: string[]) =>
    execFileSync("php", [`${ROOT}/maintenance/${script}.php`, ...args], { stdio: "pipe" });

  const database = ["--dbtype", "sqlite", "--dbpath", join(directory, "db"), "--dbname", "wiki"];
  const site = ["--confpath", directory, "--server", url, "--scriptpath", "", "--skins", "Vector"];
  maintain("install", [...database, ...site, "--pass", "admin-pass-12345", "TestWiki", "Admin"]);
  appendFileSync(
    settings,
    `
$wgCacheDirectory = "${directory}/cache";
$wgUploadDirectory = "${directory}/images";
$wgTmpDirectory = "${directory}";
$wgDBerrorLog = false;
$wgDebugLogGroups = [];
$wgPingback = false;
$wgEnableEmail = false;
$wgUseInstantCommons = false;
$wgJobRunRate = 0;
$wgEnableMagicLinks = ["ISBN" => true, "PMID" => true, "RFC" => true];
$wgGroupPermissions["*"]["edit"] = false;
`,
  );
  maintain("createAndPromote", ["--conf", settings, "--bot", "MeetBot", "plain-pass-12345"]);
  const grants = ["--appid", "minutes", "--grants", "basic,editpage,createeditmovepage"];
  maintain("createBotPassword", ["--conf", settings, ...grants, "MeetBot", password]);

  const prelude = join(directory, "prelude.php");
  writeFileSync(prelude, `<?php define("MW_CONFIG_FILE", "${settings}");`);
  const server = new Daemon("php", ["-d", `auto_prepend_file=${prelude}`, "-S", `127.0.0.1:${port}`, "-t", ROOT]);
  await server.until(() => accepts(port));

  return {
    url,
    user: "MeetBot@minutes",
    password,
    /** What the wiki's parser makes of a page, or nothing if there is no such page. */
    async parse(page: string) {
      const prop = "text|templates|categories|links|externallinks|sections|properties";
      const query = new URLSearchParams({ action: "parse", format: "json", formatversion: "2", page, prop });
      return JSON.parse(await (await fetch(`${url}/api.php?${query}`)).text()).parse;
    },
    async stop() {
      await server.kill();
      rmSync(directory, { recursive: true, force: true });
    },
  };
}
