import type { Network } from "@bot/core";
import type { Effect, Place } from "@bot/meeting";
import { joinedNetwork, keyOf, type MeetBot } from "./plugin.js";

/** After longer than this, an old topic would overwrite what people have set since. */
const LONGEST_HOLD_MS = 3_600_000;
/** The longest that a new topic is taken to be on its way to the server. */
const TOPIC_DELAY_MS = 60_000;

type Speech = Extract<Effect, { type: "say" | "notice" | "topic" }>;

/** Says what the recorder asks for. What is meant for a channel that the bot is out of waits until it is back. */
export class Speaker {
  readonly #held = new Map<string, { readonly speech: Speech; readonly at: number }[]>();
  readonly #askedTopics = new Map<string, { readonly text: string; readonly at: number }>();

  constructor(private readonly plugin: MeetBot) {}

  perform(speech: Speech): void {
    const { place, text } = speech;
    const network = joinedNetwork(this.plugin, place);
    const [key, at] = [keyOf(place), this.plugin.clock.now()];
    if (!network) {
      this.#held.set(key, [...this.#stillHeld(key), { speech, at }]);
    } else if (speech.type === "topic") {
      this.#askedTopics.set(key, { text, at });
      network.setTopic(place.channel, text);
    } else if (speech.type === "notice") {
      network.say(speech.nick, text, { kind: "notice", whole: true });
    } else {
      network.say(place.channel, text, { whole: true });
    }
  }

  release(place: Place): void {
    const held = this.#stillHeld(keyOf(place));
    this.#held.delete(keyOf(place));
    for (const { speech } of held) this.perform(speech);
  }

  /** The topic as it will be. A meeting that starts right after another must not take that one's last for the channel's. */
  topicOf(network: Network, place: Place): string | undefined {
    return this.#askedTopic(place) ?? network.channel(place.channel)?.topic;
  }

  /** Ends the wait for a topic, as somebody else has set one or the server refused. Gives whether there was one. */
  forgetTopic(place: Place): boolean {
    const wasAsked = this.#askedTopic(place) !== undefined;
    this.#askedTopics.delete(keyOf(place));
    return wasAsked;
  }

  #askedTopic(place: Place): string | undefined {
    const asked = this.#askedTopics.get(keyOf(place));
    return asked && this.plugin.clock.now() - asked.at < TOPIC_DELAY_MS ? asked.text : undefined;
  }

  #stillHeld(key: string) {
    return (this.#held.get(key) ?? []).filter(({ at }) => this.plugin.clock.now() - at < LONGEST_HOLD_MS);
  }
}
