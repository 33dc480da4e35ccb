import type { Handle, Origin, Registry } from "@bot/registry";
import { foldCase } from "bot-internal/irc-case";
import type { CoreSettings } from "./core-settings.js";

const NAMES_SHOWN = 8;

/** Things in the config file that work, but perhaps not as the operator thinks. */
export function reviewSettings(registry: Registry<CoreSettings>, missingPlugins: readonly string[]): string[] {
  const warnings = [
    ...unknownSummary(registry, missingPlugins),
    ...registry.search("").flatMap((setting) => shadowingCopies(registry, setting)),
  ];
  if (!registry.get("protocols.ssl.verifyCertificates")) {
    warnings.push("supybot.protocols.ssl.verifyCertificates is off, so a TLS server could be anyone. Turn it on.");
  }
  return warnings;
}

function unknownSummary(registry: Registry<CoreSettings>, missingPlugins: readonly string[]): string[] {
  const unknown = registry.undeclared().filter(({ parts }) => !waitsForItsOwner(registry, parts));
  const names = new Set(
    unknown.map(({ parts, suggestion }) =>
      suggestion ? `${parts.join(".")} (a slip for ${suggestion}?)` : firstUnknownPart(registry, parts),
    ),
  );
  const slipsFirst = [...names].sort((a, b) => Number(b.endsWith("?)")) - Number(a.endsWith("?)")));
  const more = names.size > NAMES_SHOWN ? ", and more (`bot check --unused` lists them)" : "";
  const parts = [
    missingPlugins.length > 0 && `plugins that I do not have: ${missingPlugins.join(", ")}`,
    unknown.length > 0 &&
      `${unknown.length} unknown setting${unknown.length === 1 ? "" : "s"}: ${slipsFirst.slice(0, NAMES_SHOWN).join(", ")}${more}`,
  ].filter(Boolean);
  return parts.length > 0 ? [`Kept in the file but not used: ${parts.join("; ")}.`] : [];
}

/** `servers.http.port` and its neighbours are all told as `servers`. */
function firstUnknownPart(registry: Registry<CoreSettings>, parts: readonly string[]): string {
  const unknownAt = parts.findIndex((_, index) => !registry.find(parts.slice(0, index + 1)).ok);
  return parts.slice(0, unknownAt + 1 || undefined).join(".");
}

/** Whether a key belongs to a plugin or a network that is not in use, and so cannot be judged. */
function waitsForItsOwner(registry: Registry<CoreSettings>, [top = "", owner = ""]: readonly string[]): boolean {
  if (!/^(plugins|networks)$/i.test(top)) return false;
  const group = registry.find([top, owner]);
  return !group.ok || (/^plugins$/i.test(top) && group.value.text() !== "True");
}

/** Limnoria saves an all-networks copy of each channel value and ranks it below a network's value. We rank it above. */
function shadowingCopies(registry: Registry<CoreSettings>, setting: Handle): string[] {
  const overrides = setting.kind === "setting" && setting.scope === "channel" ? setting.overrides() : [];
  const same = (a = "", b = "") => foldCase(a) === foldCase(b);
  const exact = (network: Origin, copy: Origin) =>
    overrides.some(
      ({ where }) => same(where.network, network.where.network) && same(where.channel, copy.where.channel),
    );
  const perNetwork = overrides.filter(({ where }) => !where.channel);
  return overrides
    .filter(({ where }) => !where.network)
    .flatMap((copy) => {
      const shadowed = perNetwork.filter((network) => network.text !== copy.text && !exact(network, copy));
      if (shadowed.length === 0) return [];
      const networks = shadowed.map(({ where }) => where.network).join(" and ");
      return `${registry.file}:${copy.line ?? 0}: ${copy.key} now wins over the value for ${networks}. Delete this line to keep Limnoria's answer.`;
    });
}
