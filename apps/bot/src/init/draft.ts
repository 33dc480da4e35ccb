import { chmodSync, constants, copyFileSync, existsSync } from "node:fs";
import { type BotFiles, type Handle, inspectBot, type Result, type Where } from "@bot/core";
import { plugins } from "@bot/plugins";
import { writeFileAtomic } from "bot-internal/atomic";
import { describeError } from "bot-internal/errors";
import { UserError } from "../command.js";
import { findSetting } from "../files/find-setting.js";
import { orStop } from "../files/open.js";

const HEADER = `# The bot's settings. One that is not here has its default; \`bot config list FILE\` shows them all.
# After an edit, run \`bot check FILE\`, and say \`config reload\` to a running bot.

`;

/** A new config file that is only in memory until `write`. */
export class Draft {
  /** The network that is being set up, once it has a name. */
  network: string | undefined;

  private constructor(
    readonly file: string,
    readonly files: BotFiles,
  ) {}

  static async open(file: string): Promise<Draft> {
    // A name that does not exist, beside the real one: it starts empty, yet finds the directory's plugins and users.
    return new Draft(file, await inspectBot({ file: `${file}.${process.pid}.draft`, optional: true, plugins }));
  }

  /** Takes the first name in `networks` as the network to set up. */
  useNetwork(): void {
    [this.network] = this.files.settings.get("networks");
    if (this.network !== undefined) this.files.network(this.network);
  }

  /** A setting that is known to exist. `network.` stands for the network that is being set up. */
  setting(name: string): Handle {
    return orStop(this.files.settings.find(this.#fullName(name)));
  }

  /** Sets a setting whose name, like its text, may be wrong. */
  async set(name: string, text: string, where?: Where): Promise<Result<void, Error>> {
    if (name.startsWith("network.") && this.network === undefined) {
      return { ok: false, error: new Error("there is no server to use it with") };
    }
    const found = await findSetting(this.files, this.#fullName(name));
    return found.ok ? found.value.setText(text, where) : found;
  }

  /** Writes the file. Gives the name under which the one that was there is kept. */
  write(): string | undefined {
    try {
      const backup = existsSync(this.file) ? this.#backUp() : undefined;
      if (backup) chmodSync(this.file, 0o600);
      writeFileAtomic(this.file, HEADER + this.files.settings.export({ include: "set", reveal: true }), {
        mode: 0o600,
      });
      return backup;
    } catch (error) {
      throw new UserError(`cannot write ${this.file}: ${describeError(error)}`);
    }
  }

  #backUp(): string {
    let backup = `${this.file}.bak`;
    for (let count = 2; existsSync(backup); count++) backup = `${this.file}.${count}.bak`;
    copyFileSync(this.file, backup, constants.COPYFILE_EXCL);
    return backup;
  }

  #fullName(name: string): string {
    return name.replace(/^network\./, `networks.${this.network}.`);
  }
}
