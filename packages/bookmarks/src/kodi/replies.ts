import type { ZodType } from "zod";

export type Replies = Awaited<ReturnType<typeof loadReplies>>;

/** Picks the shape that a call's result must have. */
export type Shape<Value> = (replies: Replies) => ZodType<Value>;

/** The shapes of Kodi's replies. zod takes long to load, so it waits until there is a reply to check. */
export async function loadReplies() {
  const { z } = await import("zod");
  const seconds = z
    .object({ hours: z.number(), minutes: z.number(), seconds: z.number(), milliseconds: z.number() })
    // Just after a start, Kodi's clock is a little below zero.
    .transform((time) => Math.max(0, time.hours * 3600 + time.minutes * 60 + time.seconds + time.milliseconds / 1000));
  const item = z.object({ file: z.string().default("") });
  const envelope = z.union([
    z.object({ jsonrpc: z.literal("2.0"), error: z.object({ code: z.number(), message: z.string() }) }),
    z.object({ jsonrpc: z.literal("2.0"), result: z.unknown() }),
  ]);
  return {
    envelope,
    batch: z.array(envelope),
    anything: z.unknown(),
    activePlayers: z.array(z.object({ playerid: z.number(), type: z.string() })),
    progress: z.object({ position: z.int(), time: seconds, totaltime: seconds, speed: z.number() }),
    item: z.object({ item }),
    items: z.object({ items: z.array(item).default([]) }),
    size: z.object({ size: z.int() }),
  };
}
