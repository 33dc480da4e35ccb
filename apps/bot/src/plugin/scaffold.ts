/** The files of a new plugin, by name. `sdk` is where its tests and its editor find @bot/core. */
export function scaffold(name: string, sdk: string): Record<string, string> {
  return {
    "index.ts": source(name),
    "index.test.ts": test(name),
    "README.md": readme(name),
    "package.json": json({
      name: `bot-plugin-${name.toLowerCase()}`,
      version: "0.1.0",
      type: "module",
      exports: "./index.ts",
      scripts: { test: "vitest run" },
      devDependencies: { "@bot/core": `file:${sdk}`, "@types/node": "^20.19.0", vitest: "^4.1.0" },
    }),
    "tsconfig.json": json({
      compilerOptions: {
        target: "ES2023",
        module: "NodeNext",
        types: ["node"],
        strict: true,
        skipLibCheck: true,
        noEmit: true,
      },
    }),
    ".gitignore": "node_modules/\n",
  };
}

const json = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`;

const source = (name: string) => `import { definePlugin, optional, setting, types } from "@bot/core";

export default definePlugin({
  name: "${name}",
  help: "Greets people.",
  settings: {
    greeting: setting(types.string, { default: "Hello", scope: "channel", help: "The word to greet with." }),
  },
  setup(plugin) {
    plugin.command("greet", { args: { who: optional("text") }, help: "Greets someone, or you." }, ({ who }, chat) => {
      chat.reply(\`\${chat.setting("greeting")}, \${who ?? chat.from.nick}!\`);
    });
  },
});
`;

const test = (name: string) => `import { createTestBot } from "@bot/core/testing";
import { test } from "vitest";
import plugin from "./index.js";

test("greets whoever is named, or else the speaker", async () => {
  await using bot = await createTestBot({ plugins: [plugin], channel: "#test" });
  await bot.assertResponse("greet world", "Hello, world!");
  await bot.assertResponse("greet", "Hello, ana!", { from: "ana" });
});

test("uses the channel's own greeting", async () => {
  await using bot = await createTestBot({ plugins: [plugin], channel: "#test" });
  await bot.assertNotError("config channel plugins.${name}.greeting Ahoy");
  await bot.assertResponse("greet world", "Ahoy, world!");
  await bot.assertResponse("greet world", "Hello, world!", { to: "#other" });
});

test("every command and setting has help", async () => {
  await using bot = await createTestBot({ plugins: [plugin] });
  bot.assertDocumented();
});
`;

const readme = (name: string) => `# ${name}

Greets people. With this folder in the bot's \`plugins\` directory, say to the bot:

\`\`\`text
load ${name}
greet world
config channel #dev plugins.${name}.greeting Ahoy
\`\`\`

After a change to the code, say \`reload ${name}\`. In the bot's directory, \`bot plugin doc ${name}\` prints the
plugin's commands and settings as Markdown.

## Tests

\`\`\`sh
npm install
npm test
\`\`\`

The bot needs neither step: it supplies \`@bot/core\` and \`zod\` itself. For tests and your editor, package.json points
at the copy of \`@bot/core\` that came with the bot. If the bot moves, change that path. If you use \`zod\`, add it with
\`npm install --save-dev zod\`.
`;
