// irc-framework ships no types. This is the one module of it that is used.
declare module "irc-framework/src/irclineparser.js" {
  export default function parse(line: string): {
    tags: Record<string, string | undefined>;
    prefix: string;
    nick: string;
    ident: string;
    hostname: string;
    command: string;
    params: string[];
  };
}
