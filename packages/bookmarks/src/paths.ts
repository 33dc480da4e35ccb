// The player may run on another system than this code, so paths are plain text here, and either slash separates.

/** One directory by its two names: `local` on this machine, and `remote` as the player reaches it. */
export interface PathPair {
  readonly local: string;
  readonly remote: string;
}

const isSeparator = (char: string | undefined) => char === "/" || char === "\\";
const separatorOf = (path: string) => (/^(?:[a-z]:|\\)\\/i.test(path) ? "\\" : "/");
const lastSeparator = (path: string) => Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\"));

function withoutSlash(path: string): string {
  let end = path.length;
  while (isSeparator(path[end - 1])) end--;
  return path.slice(0, end);
}

export function withSlash(directory: string): string {
  return withoutSlash(directory) + separatorOf(directory);
}

export function baseName(path: string): string {
  return path.slice(lastSeparator(path) + 1);
}

/** The directory that holds `path`, with a slash at its end. */
export function parentOf(path: string): string {
  return path.slice(0, lastSeparator(withoutSlash(path)) + 1);
}

/** What follows `directory` in `path`: empty for the directory itself, undefined for a path outside it. */
export function relativeTo(directory: string, path: string): string | undefined {
  const prefix = withoutSlash(directory);
  if (!path.startsWith(prefix)) return undefined;
  if (path.length > prefix.length && !isSeparator(path[prefix.length])) return undefined;
  return path.slice(prefix.length + 1);
}

export function isWithin(directory: string, path: string): boolean {
  const rest = relativeTo(directory, path);
  return rest !== undefined && !rest.split(/[\\/]/).includes("..");
}

/** Whether two paths name one place, whoever logs in to it. */
export function samePath(one: string, other: string): boolean {
  return withoutSlash(withoutLogin(one)) === withoutSlash(withoutLogin(other));
}

/** Gives a path its `to` name, by the pair with the longest prefix that fits. */
export function translate(pairs: readonly PathPair[], path: string, to: keyof PathPair): string {
  const from = to === "local" ? "remote" : "local";
  for (const pair of pairs.toSorted((a, b) => b[from].length - a[from].length)) {
    const rest = relativeTo(pair[from], path);
    if (rest !== undefined)
      return withSlash(pair[to]) + rest.replaceAll(separatorOf(pair[from]), separatorOf(pair[to]));
  }
  return path;
}

/** Takes the login out of an address. A plain path stays as it is. */
export function withoutLogin(path: string): string {
  return path.replace(/^([a-z][a-z\d+.-]*:\/\/)[^/]*@/i, "$1");
}

/** Takes the login out of every address in a text. */
export function withoutLogins(text: string): string {
  return text.replace(/:\/\/[^/\t\n]*@/g, "://");
}

/** Takes the login and the query out of an address, as either may hold a secret. A plain path stays as it is. */
export function withoutSecrets(path: string): string {
  const anonymous = withoutLogin(path);
  return isStream(path) ? anonymous.replace(/[?|].*/s, "") : anonymous;
}

/** Whether this is an address with no directory that a player could list. */
export function isStream(path: string): boolean {
  return /^(?!(?:smb|nfs|sftp|ftps?|davs?):)[a-z][a-z\d+.-]*:\/\//i.test(path);
}
