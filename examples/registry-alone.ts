// Settings for a service with several customers, using @bot/registry and nothing else.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createRegistry, group, setting, types } from "@bot/registry";

const directory = mkdtempSync(join(tmpdir(), "registry-example-"));
const file = join(directory, "service.conf");
writeFileSync(file, "# Ask operations before raising this.\nuploadLimit: 20\n");

const config = createRegistry(
  {
    uploadLimit: setting(types.positiveInteger, { default: 10, scope: "channel", help: "The largest upload, in MB." }),
    mail: group({ password: setting(types.password, { help: "Logs in to the mail server." }) }),
  },
  { file, env: { SERVICE_MAIL_PASSWORD: "correct horse" }, envPrefix: "SERVICE" },
);

try {
  const loaded = config.load();
  if (!loaded.ok) throw loaded.error;

  // A customer is a network, and each of its teams a channel.
  config.onChange("uploadLimit", ({ where, previous, value }) => console.log(where, `${previous} MB -> ${value} MB`));
  config.set("uploadLimit", 100, { network: "acme" });
  config.set("uploadLimit", 500, { network: "acme", channel: "design" });

  const refused = config.handle("uploadLimit").setText("plenty");
  if (!refused.ok) console.log(refused.error.message);

  const saved = config.save();
  if (!saved.ok) throw saved.error;

  const sales = { network: "acme", channel: "sales" };
  console.log(`\nAcme's sales team may upload ${config.get("uploadLimit", sales)} MB:`);
  console.table(config.handle("uploadLimit").explain(sales), ["text", "source", "line"]);
  console.log(`The mail password is shown as ${config.handle("mail.password").text()}\n`);
  console.log(readFileSync(file, "utf8"));
} finally {
  rmSync(directory, { recursive: true });
}
