export { TestClock } from "./clock.js";
export type { Reply } from "./conversation.js";
export type { SettingValue, SpeakOptions, TestBotOptions } from "./options.js";
export { createTestBot, type TestBot } from "./test-bot.js";
