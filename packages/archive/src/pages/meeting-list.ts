import { escapeHtml, formatDate } from "@bot/meeting";
import { logUrl, minutesUrl, type Summary } from "../catalog/summary.js";
import { counted, type Href, link } from "./page.js";

const TOPIC_LENGTH = 70;
const STATUS = { ended: "", running: "in progress", unfinished: "unfinished" };

export function titleOf({ title, name, channel }: Summary): string {
  return title || name || (/meeting/i.test(channel) ? channel : `${channel} meeting`.trim());
}

export function channelName(channel: string): string {
  return channel || "No channel";
}

/** `21 Dec 2026` */
export function shortDate(date: string | null): string {
  return date === null ? "undated" : formatDate(date).replace(/^\w+ (\d+ \w{3})\w*/, "$1");
}

export function dateHtml(date: string | null): string {
  return date === null ? "<span>undated</span>" : `<time datetime="${date}">${shortDate(date)}</time>`;
}

/** Names a meeting in passing: `#dev, 21 Dec 2026`. */
export function mention({ channel, name, date }: Summary): string {
  return [`${channel} ${name ?? ""}`.trim(), shortDate(date)].filter(Boolean).join(", ");
}

export function revisions(meetings: readonly Summary[]): string[] {
  return meetings.map(({ revision }) => revision);
}

export function meetingList(meetings: readonly Summary[], href: Href): string {
  return `<ol class="meetings">\n${meetings.map((meeting) => row(meeting, href)).join("")}</ol>\n`;
}

function row(meeting: Summary, href: Href): string {
  const { channel, network, startTime, timeZone, decisions, actions, topics } = meeting;
  const status = STATUS[meeting.status];
  const facts = [
    [channel, network].filter(Boolean).join(" on "),
    startTime && `${startTime.slice(0, 5)} ${timeZone}`,
    counted(meeting.people, "person", "people"),
    decisions.length > 0 && counted(decisions.length, "decision"),
    actions.length > 0 && counted(actions.length, "action"),
  ];
  const log = meeting.hasLog ? ` · ${link(href(logUrl(meeting)), "log")}` : "";
  const about = topics.length > 0 ? `<p class="topics">${escapeHtml(topics.map(shorten).join(" · "))}</p>` : "";
  return `<li>${dateHtml(meeting.date)} <div><b>${link(href(minutesUrl(meeting)), titleOf(meeting))}</b>${
    status && ` <i class="itemtype status">${status}</i>`
  }${about}<p class="details">${escapeHtml(facts.filter(Boolean).join(" · "))}${log}</p></div></li>\n`;
}

function shorten(topic: string): string {
  return topic.length > TOPIC_LENGTH ? `${[...topic].slice(0, TOPIC_LENGTH - 1).join("")}…` : topic;
}
