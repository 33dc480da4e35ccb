import type { ItemBase, VoteItem } from "../minutes.js";
import { nickKey } from "./people.js";
import type { Command, Handler, MeetingState, OpenVote } from "./state.js";

const MAX_OPTIONS = 50;
const NO_VOTE = "No vote is open. A chair opens one with: #startvote Question? Yes, No";

const startVote: Handler = ({ meeting, text, say, refuse }) => {
  if (meeting.vote) return refuse(`Already voting on '${meeting.vote.question}'. Close that with #endvote.`);
  const split = text.lastIndexOf("?") + 1;
  const question = text.slice(0, split);
  const typed = text.slice(split);
  // With commas an option may have several words.
  const words = (typed.includes(",") ? typed.split(",") : typed.split(/[\s/|]+/)).map(bareOption).filter(Boolean);
  const distinct = [...new Map(words.map((word) => [word.toLowerCase(), word])).values()];
  if (distinct.length > MAX_OPTIONS) return refuse(`A vote can have ${MAX_OPTIONS} options.`);
  if (split < 2) {
    return refuse("Unable to parse vote topic and options. Use: #startvote Question? Yes, No");
  }
  const options = distinct.length > 0 ? distinct : ["Yes", "No"];
  meeting.vote = { question, options, ballots: new Map() };
  say(`Begin voting on: ${question} Valid vote options are ${options.join(", ")}.`);
  say("Vote using '#vote OPTION'. Only your last vote counts.");
};

function bareOption(text: string): string {
  return text.replace(/^[\s(["']{1,8}|[\s)\]"'.!]{1,8}$/g, "");
}

const castBallot: Handler = ({ meeting: { vote }, nick, text, refuse }) => {
  if (!vote) return refuse(NO_VOTE);
  const chosen = bareOption(text).toLowerCase();
  const option = vote.options.find((candidate) => candidate.toLowerCase() === chosen);
  if (option) vote.ballots.set(nickKey(nick), { nick, option });
  else refuse(`${text || "That"} is not a valid option. Valid options are ${vote.options.join(", ")}.`);
};

function tally({ options, ballots }: OpenVote): VoteItem["options"] {
  const cast = [...ballots.values()];
  return options.map((option) => ({
    option,
    voters: cast.filter((ballot) => ballot.option === option).map((ballot) => ballot.nick),
  }));
}

function standings(options: VoteItem["options"]): string[] {
  const chosen = options.filter(({ voters }) => voters.length > 0);
  return chosen.length > 0 ? chosen.map(describeOption) : ["Nobody has voted."];
}

/** `Yes (2): ana, bo` */
export function describeOption({ option, voters }: VoteItem["options"][number]): string {
  return `${option} (${voters.length})${voters.length > 0 ? `: ${voters.join(", ")}` : ""}`;
}

/** `Result: Yes`, or that there is none. */
export function describeOutcome({ winners }: VoteItem): string {
  if (winners.length === 0) return "Result: nobody voted";
  return winners.length === 1 ? `Result: ${winners[0]}` : `Result: a tie between ${winners.join(" and ")}`;
}

/** The item for a vote as it stands. */
export function voteItem(vote: OpenVote, { nick, time, line }: Omit<ItemBase, "text">): VoteItem {
  const options = tally(vote);
  const most = Math.max(1, ...options.map(({ voters }) => voters.length));
  const winners = options.filter(({ voters }) => voters.length === most).map(({ option }) => option);
  const counts = options.map(({ option, voters }) => `${option}: ${voters.length}`).join(", ");
  const text = `Voted on "${vote.question}" Results are, ${counts}`;
  return { type: "vote", text, nick, time, line, question: vote.question, options, winners };
}

/** Records the open vote, if there is one, and gives what to say about it. */
export function closeVote(meeting: MeetingState, at: Omit<ItemBase, "text">): string[] {
  if (!meeting.vote) return [];
  const item = voteItem(meeting.vote, at);
  meeting.items.push(item);
  meeting.vote = undefined;
  const outcome = item.winners.length > 0 ? [`${describeOutcome(item)}.`] : [];
  return [`Voted on "${item.question}" Results are`, ...standings(item.options), ...outcome];
}

export const voteCommands: Readonly<Record<string, Command>> = {
  startvote: { chairOnly: true, run: startVote },
  vote: { run: castBallot },
  showvote: {
    run: ({ meeting: { vote }, say, refuse }) => (vote ? say(() => standings(tally(vote))) : refuse(NO_VOTE)),
  },
  endvote: {
    chairOnly: true,
    run(call) {
      const results = closeVote(call.meeting, call);
      if (results.length > 0) call.say(() => results);
      else call.refuse(NO_VOTE);
    },
  },
};
