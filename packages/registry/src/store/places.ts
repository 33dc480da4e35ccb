import { groupBy } from "bot-internal/groups";
import { foldPlace, placeKey, tidyWhere, type Where } from "../where.js";
import type { Node } from "./node.js";

/** A place, with the texts that are set for it, by the index of their node. */
interface Place {
  readonly where: Where;
  readonly texts: Map<number, string>;
}

/** A place within `reach` for each mix of values that these nodes can have there, the widest first. */
export function placesIn(nodes: readonly Node[], reach: Where): Where[] {
  const places = new Map<string, Place>();
  for (const [index, { values }] of nodes.entries()) {
    for (const { where, text } of values.stored.all()) {
      if (!overlaps(where, reach)) continue;
      const place = places.get(placeKey(where)) ?? { where, texts: new Map<number, string>() };
      place.texts.set(index, text);
      places.set(placeKey(where), place);
    }
  }
  const all = [...places.values()];
  const networks = all.filter(({ where }) => where.network && !where.channel);
  const channels = all.filter(({ where }) => where.channel && !where.network);
  const crossed = crossings(networks, channels, (where) => !places.has(placeKey(where)));
  const within = [{}, ...all.map(({ where }) => where), ...crossed].map((where) => ({ ...where, ...tidyWhere(reach) }));
  return [...new Map(within.map((where) => [placeKey(where), where])).values()];
}

function overlaps(a: Where, b: Where): boolean {
  const agree = (one?: string, other?: string) => !one || !other || foldPlace(one) === foldPlace(other);
  return agree(a.network, b.network) && agree(a.channel, b.channel);
}

/** Where a network's values meet a channel's. There may be millions of pairs, so one stands for all that are alike. */
function crossings(networks: readonly Place[], channels: readonly Place[], isFree: (where: Where) => boolean): Where[] {
  return alike(channels, ({ texts }) => [...texts.keys()]).flatMap((sameNodes) => {
    // What these channels set hides what a network sets for the same nodes.
    const showing = ({ texts }: Place) => [...texts].filter(([index]) => !sameNodes[0]?.texts.has(index));
    const networkKinds = alike(networks, showing);
    return alike(sameNodes, ({ texts }) => [...texts]).flatMap((sameTexts) =>
      networkKinds.flatMap((kind) => firstPair(kind, sameTexts, isFree) ?? []),
    );
  });
}

function firstPair(networks: Place[], channels: Place[], isFree: (where: Where) => boolean): Where | undefined {
  for (const network of networks) {
    for (const channel of channels) {
      const where = { ...network.where, ...channel.where };
      if (isFree(where)) return where;
    }
  }
  return undefined;
}

function alike(places: readonly Place[], likeness: (place: Place) => unknown): Place[][] {
  return [...groupBy(places, (place) => JSON.stringify(likeness(place))).values()];
}
