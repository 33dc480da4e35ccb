import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished, test } from "vitest";
import { BIN } from "../../../test/support/bot-process.js";
import { missing } from "../../../test/support/installed.js";
import { IrcClient } from "../../../test/support/irc-client.js";
import { startNgircd } from "../../../test/support/ngircd.js";
import { scratch } from "../../../test/support/scratch.js";
import { cli } from "./support/cli.js";

test.skipIf(missing("ngircd"))(
  "from an empty directory to a bot on IRC that its owner extends while it runs",
  async () => {
    const server = await startNgircd();
    onTestFinished(() => server.stop());
    const ana = await IrcClient.connect(server.port, "ana");
    onTestFinished(() => ana.close());
    await ana.join("#dev");
    const folder = scratch();
    const flags = [
      "--server",
      `127.0.0.1:${server.port}`,
      "--no-tls",
      "--nick",
      "robo",
      "--channels",
      "#dev",
      "--owner",
      "ana",
    ];
    await cli(folder, ["init", ...flags, "--set", "protocols.irc.throttleTime=0"], {
      env: { BOT_OWNER_PASSWORD: "s3cret" },
    });

    const bot = spawn(process.execPath, [BIN, "run", "bot.conf"], { cwd: folder, stdio: "ignore" });
    const exited = once(bot, "exit");
    onTestFinished(async () => void (bot.kill() && (await exited)));
    await ana.seen(/^:robo!.* JOIN /);
    const answer = (target, text) => ana.ask(`PRIVMSG ${target} :${text}`, /^:robo!\S+ (PRIVMSG|NOTICE) /);

    await cli(folder, ["plugin", "create", "Dice"]);
    expect(await answer("#dev", "@load Dice")).toContain("Error");
    expect(await answer("robo", "identify ana s3cret")).not.toContain("Error");
    expect(await answer("#dev", "@load Dice")).not.toContain("Error");
    expect(await answer("#dev", "@greet world")).toContain("Hello, world!");

    await cli(folder, ["config", "set", "bot.conf", "plugins.Dice.greeting", "Ahoy", "--channel", "#dev"]);
    await answer("#dev", "@config reload");
    expect(await answer("#dev", "@greet world")).toContain("Ahoy, world!");
    expect(await cli(folder, ["check"])).toMatchObject({ status: 0, stderr: "" });
  },
);
