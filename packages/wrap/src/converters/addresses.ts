import { checkedRule, wordRule } from "../spec/rule.js";
import type { Converter } from "../spec/types.js";

const OCTET = /^(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)$/;
const DOMAIN_LABEL = /^[\p{L}\p{N}](?:[\p{L}\p{M}\p{N}-]{0,61}[\p{L}\p{M}\p{N}])?$/u;
const SCHEME = /^[a-z][a-z\d+.-]*:\/\//i;

function isIp(word: string): boolean {
  if (word.includes(":")) return /^[\da-f:.]+$/i.test(word) && URL.canParse(`http://[${word}]`);
  const octets = word.split(".");
  return octets.length === 4 && octets.every((octet) => OCTET.test(octet));
}

function isDomain(name: string): boolean {
  const labels = name.split(".");
  return labels.length > 1 && labels.every((label) => DOMAIN_LABEL.test(label)) && /\D/.test(labels.at(-1) ?? "");
}

// URL alone would mend too much: it drops tabs, encodes spaces and makes up a host for `http:///path`.
function isUrl(word: string): boolean {
  if (!SCHEME.test(word) || !/^[^/]+\/\/(?![/\\])[!-~]+$/.test(word) || !URL.canParse(word)) return false;
  // As in Supybot, a host of one word, such as "localhost", will not do: it means nothing to others in a chat.
  return /[^.]\.[^.]|^\[/.test(new URL(word).hostname);
}

function toHttpUrl(word: string): string | undefined {
  if (SCHEME.test(word)) return /^https?:/i.test(word) && isUrl(word) ? word : undefined;
  // With no scheme to go by, only a real host name tells an address from an ordinary word.
  const [, host = ""] = /^([^:/?#]+)(?::\d+)?(?:[/?#]|$)/.exec(word) ?? [];
  return (isDomain(host) || isIp(host)) && isUrl(`http://${word}`) ? `http://${word}` : undefined;
}

function isEmail(word: string): boolean {
  const [, domain] = /^[^\s\p{Cc}@<>(),;:"]+@(.+)$/u.exec(word) ?? [];
  return domain !== undefined && (isDomain(domain) || isIp(domain));
}

export const ip: Converter<string> = checkedRule({ label: "ip", expected: "an IP address" }, isIp);

export const url: Converter<string> = checkedRule({ label: "url", expected: "a URL, in ASCII" }, isUrl);

export const httpUrl: Converter<string> = wordRule({ label: "url", expected: "an HTTP URL, in ASCII" }, toHttpUrl);

export const email: Converter<string> = checkedRule({ label: "email", expected: "an email address" }, isEmail);
