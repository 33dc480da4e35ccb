// HexChat, mIRC and others write joins, kicks and their own remarks just as they write a /me: "* ana has quit".

const WITH_HOST = /^[([][^\s@]*@[^)\]]*[)\]] (?:has )?(?:joined|left|[Qq]uit)\b/;

/** What follows the nick in an event. */
const DEEDS = anyOf([
  /has (?:joined|left) [#&]/,
  /has (?:joined|left|quit)(?:$| \(| IRC)/,
  /(?:joined|left) the channel/,
  /has kicked \S+ from [#&]/,
  /(?:was|has been) kicked (?:by \S+(?:$| \()|from [#&])/,
  /(?:sets|removes) (?:modes?|ban|channel (?:limit|keyword)|user limit|(?:quiet|exempt|invite(?: exempt)?) on)\b/,
  /(?:has changed|changes) (?:the )?topic\b/,
  /(?:gives|removes) (?:voice|channel \S+ status) /,
]);

/** Lines that start with no nick at all. */
const REMARKS = anyOf([
  /(?:Joins|Parts|Quits): /,
  /Now talking (?:on|in) [#&]/,
  /Topic (?:for [#&]|is ')/,
  /Set by \S+ on /,
  /Channel [#&]/,
  /You (?:are now known as|have (?:left|been)|were kicked) /,
  /Loaded log from /,
  /Disconnected(?:$| \()/,
  /[#&]\S* :/,
  // The answer to a WHOIS.
  /\[\S+\] (?:\(\S+@|is (?:logged in|using|away)|idle \d|End of WHOIS)/,
]);

function anyOf(patterns: readonly RegExp[]): RegExp {
  return new RegExp(`^(?:${patterns.map(({ source }) => source).join("|")})`);
}

/** Whether a client, and no person, wrote `* word text`. */
export function isClientEvent(word: string, text: string): boolean {
  return WITH_HOST.test(text) || DEEDS.test(text) || REMARKS.test(`${word} ${text}`.trim());
}
