import type { Network } from "@bot/core";
import type { Place } from "@bot/meeting";
import type { Meetings } from "./meetings.js";
import { keyOf, type MeetBot, placeOf } from "./plugin.js";
import { textToLog } from "./text-to-log.js";

const OPERATOR_MODES = ["q", "a", "o"];

interface Hooks {
  started(place: Place, chair: string): void;
  /** A line may have been a `#restrictlogs`. */
  mayBeRestricted(place: Place): void;
}

/** Tells the recorder what is said. As in MeetBot, notices and the lines of ignored people are no part of a meeting. */
export function listenToSpeech(plugin: MeetBot, meetings: Meetings, hooks: Hooks): void {
  const { recorder, speaker } = meetings;

  plugin.on("message", (message) => {
    const { network, channel, from, kind } = message;
    if (channel === undefined || kind === "notice") return;
    const place = placeOf(network, channel);
    const room = network.channel(channel);
    const wasRunning = recorder.isRunning(place);
    // Every line of every channel comes here, and masking has its cost.
    if (!wasRunning && !mayStart(message.text)) return;
    const text = textToLog(plugin.bot, message);
    meetings.perform(
      recorder.hear(place, {
        nick: from.nick,
        text,
        action: kind === "action",
        operator: OPERATOR_MODES.some((mode) => room?.member(from.nick)?.modes.has(mode)),
        topic: speaker.topicOf(network, place),
        isPresent: (nick) => room?.member(nick) !== undefined,
      }),
    );
    if (!wasRunning && recorder.isRunning(place)) hooks.started(place, from.nick);
    if (wasRunning && /restrictlogs/i.test(text)) hooks.mayBeRestricted(place);
  });

  plugin.on("sent", ({ network, channel, kind, text }) => {
    if (recorder.idle || channel === undefined || kind === "notice" || !network.channel(channel)) return;
    const line = { nick: network.self.nick, text: plugin.bot.mask(text), action: kind === "action", own: true };
    meetings.perform(recorder.hear(placeOf(network, channel), line));
  });
}

/** Tells the recorder of nick changes, and of when the bot is out of a channel. */
export function listenToComingsAndGoings(plugin: MeetBot, meetings: Meetings): void {
  const { recorder, speaker } = meetings;

  plugin.on("nick", ({ network, from, newNick }) => {
    meetings.perform(recorder.renamed(network.name, from.nick, newNick));
  });
  plugin.on("join", ({ network, channel, from }) => {
    if (!isSelf(network, from.nick)) return;
    speaker.release(placeOf(network, channel));
    meetings.perform(recorder.rejoined(placeOf(network, channel)));
  });
  plugin.on("part", ({ network, channel, from }) => {
    if (isSelf(network, from.nick)) recorder.left(placeOf(network, channel));
  });
  plugin.on("kick", ({ network, channel, nick }) => {
    if (isSelf(network, nick)) recorder.left(placeOf(network, channel));
  });
  plugin.on("disconnected", ({ network }) => {
    for (const { place } of recorder.meetings()) if (place.network === network.name) recorder.left(place);
  });
}

/** Follows the topic, and tells a meeting's owner once if the bot may not set it. */
export function listenToTopics(plugin: MeetBot, meetings: Meetings): void {
  const { speaker } = meetings;
  const toldAbout = new Map<string, number>();

  plugin.on("topic", ({ network, channel, from }) => {
    if (!isSelf(network, from.nick)) speaker.forgetTopic(placeOf(network, channel));
  });
  plugin.on("refused", ({ network, subject, reason }) => {
    const place = placeOf(network, subject);
    if (!speaker.forgetTopic(place)) return;
    const meeting = meetings.find(place);
    if (!meeting || toldAbout.get(keyOf(place)) === meeting.startedAt) return;
    toldAbout.set(keyOf(place), meeting.startedAt);
    const text = `I cannot set the topic of ${place.channel} (${reason}). The minutes still get each #topic.`;
    speaker.perform({ type: "notice", place, nick: meeting.minutes.owner, text });
  });
}

function isSelf(network: Network, nick: string): boolean {
  return network.fold(nick) === network.fold(network.self.nick);
}

function mayStart(text: string): boolean {
  return text.includes("#") || /startmeeting/i.test(text);
}
