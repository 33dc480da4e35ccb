import type { Bullet, Markup } from "./markup.js";

/** Percent-encodes all that any of the languages could take for the end of a link. */
function inertUrl(url: string): string {
  const hex = (char: string) => `%${char.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;
  return url.replace(/[\x00-\x20"'()*<>[\\\]^`{|}]|~(?=~)|_(?=_|$)/g, hex);
}

function reference(char: string): string {
  return `&#${char.codePointAt(0)};`;
}

function starredList(bullets: readonly Bullet[], stars = "*"): string {
  return bullets
    .map(
      ({ text, children = [] }) =>
        `${stars} ${text}${children.length > 0 ? `\n${starredList(children, `${stars}*`)}` : ""}`,
    )
    .join("\n");
}

function indentedList(bullets: readonly Bullet[], gap: string, indent = ""): string {
  return bullets
    .map(({ text, children = [] }) => {
      const nested = children.length > 0 ? `${gap}${indentedList(children, gap, `${indent}  `)}` : "";
      return `${indent}- ${text}${nested}`;
    })
    .join(gap);
}

// Character references rather than <nowiki>, which a speaker could close. The three words make "magic links".
// No line starts with what someone said, so the marks of lists need no care.
function escapeMediaWiki(text: string): string {
  return text.replace(/[&<>[\]{}|~=]|'(?='|$)|^'|_(?=_)|:(?=\S)(?<!\d:)|(?<=ISBN|RFC|PMID)\s/g, reference);
}

export const mediaWiki: Markup = {
  escape: escapeMediaWiki,
  link: (url, label = url) =>
    `[${inertUrl(url).replaceAll("&", "&amp;")} ${escapeMediaWiki(label).replaceAll(reference(":"), ":")}]`,
  relativeLinks: false,
  strong: (markup) => `'''${markup}'''`,
  emphasis: (markup) => `''${markup}''`,
  heading: (markup, level) => `${"=".repeat(level)} ${markup} ${"=".repeat(level)}`,
  list: (bullets) => starredList(bullets),
};

// PmWiki shows what stands in [=...=] as it is. Only "=]" ends that, so it is split over two of them.
function escapePmWiki(text: string): string {
  return /^[\p{L}\d ,.]*$/u.test(text) && !/\p{Ll}\p{Lu}/u.test(text) ? text : `[=${text.replaceAll("=]", "==][=]")}=]`;
}

export const pmWiki: Markup = {
  escape: escapePmWiki,
  link: (url, label = url) => `[[${inertUrl(url).replaceAll("$", "%24")}|${escapePmWiki(label)}]]`,
  relativeLinks: false,
  strong: (markup) => `'''${markup}'''`,
  emphasis: (markup) => `''${markup}''`,
  heading: (markup, level) => `${"!".repeat(level)} ${markup}`,
  list: (bullets) => starredList(bullets),
};

// Besides CommonMark, this keeps GitHub's tables, maths and strike-through, and Jekyll's Liquid, out of effect.
function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*_[\]<>&|~#${}]|!$|^[-+=]|(?<=^\d{1,9})[.)]/g, "\\$&");
}

export const markdown: Markup = {
  escape: escapeMarkdown,
  link: (url, label = url) => `[${escapeMarkdown(label)}](${inertUrl(url).replace(/&(?=#?\w+;)/g, "&amp;")})`,
  relativeLinks: true,
  strong: (markup) => `**${markup}**`,
  emphasis: (markup) => `*${markup}*`,
  heading: (markup, level) => `${"#".repeat(level)} ${markup}`,
  list: (bullets) => indentedList(bullets, "\n"),
};

// docutils also ends a line at U+0085, U+2028 and U+2029, and widens tabs.
function escapeRest(text: string): string {
  // A line of one mark repeated is a rule, even if the mark is the escape itself.
  if (/^\\+$/.test(text)) return `\\ ${text}${text}`;
  return text
    .replace(/[^\S ]|\x85/g, " ")
    .replace(/[\\`*_|<>[\]@]|(?<!\d):(?!\s)|:(?![\s\d])|^[^\p{L}\d\s]|(?<=^\w{1,20})[.)]/gu, "\\$&");
}

export const rest: Markup = {
  escape: escapeRest,
  // An escaped space shows as nothing, and lets a link touch the text around it.
  link: (url, label = url) => `\\ \`${escapeRest(label)} <${inertUrl(url)}>\`__\\ `,
  relativeLinks: true,
  strong: (markup) => `**${markup.trim()}**`,
  emphasis: (markup) => `*${markup}*`,
  heading(markup, level) {
    // A wide character takes two columns, and a rule may be too long but not too short.
    const rule = (level === 1 ? "=" : "-").repeat(Math.max(4, markup.replace(/[^\x00-\xff]/g, "..").length));
    return level === 1 ? `${rule}\n${markup}\n${rule}` : `${markup}\n${rule}`;
  },
  // Most links stand between spaces or brackets, and can do without.
  list: (bullets) => indentedList(bullets, "\n\n").replace(/(?<=[ (])\\ (?=`)|(?<=>`__)\\ (?=[ ,]|$)/gm, ""),
};
