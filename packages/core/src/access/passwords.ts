import type { StoredPassword } from "./users-file.js";

// 16 MiB and five passes: one of OWASP's equivalent scrypt settings, and the one that suits a small server.
const COST = { N: 2 ** 14, r: 8, p: 5 };
const KEY_BYTES = 32;
const SCRYPT = /^scrypt\$(\d{1,7})\$(\d{1,2})\$(\d{1,2})\$([\w-]+)\$([\w-]+)$/;

/** Hashes a password as `scrypt$N$r$p$salt$key`. */
export async function hashPassword(password: string): Promise<StoredPassword> {
  const { randomBytes } = await import("node:crypto");
  const salt = randomBytes(16).toString("base64url");
  return { text: ["scrypt", COST.N, COST.r, COST.p, salt, await derive(password, salt, COST)].join("$"), hashed: true };
}

/** Whether a password is stored the old way: in clear, or as Limnoria's single round of SHA-1. */
export function isOutdated(stored: StoredPassword): boolean {
  return !(stored.hashed && SCRYPT.test(stored.text));
}

export async function verifyPassword(password: string, stored: StoredPassword): Promise<boolean> {
  const { createHash, timingSafeEqual } = await import("node:crypto");
  const digest = (algorithm: string, text: string) => createHash(algorithm).update(text).digest();
  const same = (a: string, b: string) => timingSafeEqual(digest("sha256", a), digest("sha256", b));
  if (!stored.hashed) return same(password, stored.text);

  const [, N, r, p, salt, key] = SCRYPT.exec(stored.text) ?? [];
  if (salt && key) return same(await derive(password, salt, { N: Number(N), r: Number(r), p: Number(p) }), key);

  const [oldSalt = "", oldDigest = ""] = stored.text.split("|");
  // Early Supybots used MD5, and their users' hashes were never rewritten.
  const algorithm = oldDigest.length === 32 ? "md5" : "sha1";
  return same(digest(algorithm, oldSalt + password).toString("hex"), oldDigest.toLowerCase());
}

async function derive(password: string, salt: string, cost: typeof COST): Promise<string> {
  const { scrypt } = await import("node:crypto");
  return new Promise((resolve, reject) => {
    scrypt(password.normalize(), salt, KEY_BYTES, { ...cost, maxmem: 256 * 1024 * 1024 }, (error, key) =>
      error ? reject(error) : resolve(key.toString("base64url")),
    );
  });
}
