import type { Schema, Settings } from "@bot/registry";
import { FrameChat } from "../commands/chat.js";
import type { Heard } from "../commands/dispatcher.js";
import type { MessageKind } from "../transport.js";
import type { MessageDetails } from "./events.js";

/** A message as one plugin's listener sees it. */
export class HeardMessage<S extends Schema> extends FrameChat<S> implements MessageDetails {
  readonly kind: MessageKind;
  readonly addressed: boolean;
  readonly ignored: boolean;

  constructor(
    private readonly heard: Heard,
    settings: Settings<S>,
  ) {
    super(heard.frame, settings);
    this.kind = heard.frame.exchange.message.kind;
    this.addressed = heard.addressed;
    this.ignored = heard.ignored;
  }

  get loggableText(): string {
    return this.heard.loggableText();
  }
}
