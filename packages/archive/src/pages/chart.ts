import type { Summary } from "../catalog/summary.js";
import { shortDate } from "./meeting-list.js";

const MAX_BARS = 48;
const HEIGHT = 40;
const BAR = 10;
const PERIODS = [
  { months: 1, name: "month" },
  { months: 3, name: "quarter" },
  { months: 12, name: "year" },
  { months: 120, name: "decade" },
];
const LONGEST = { months: 12_000, name: "millennium" };

/** A bar chart of how many meetings there were, over the whole years that they span. It needs no script and no image. */
export function activityChart(meetings: readonly Summary[]): string {
  const months = meetings.flatMap(({ date }) =>
    date ? Number(date.slice(0, 4)) * 12 + Number(date.slice(5, 7)) - 1 : [],
  );
  const [last, first] = [months[0], months.at(-1)];
  if (first === undefined || last === undefined) return "";
  const [firstYear, lastYear] = [Math.floor(first / 12), Math.floor(last / 12)];
  const span = (lastYear - firstYear + 1) * 12;
  const period = PERIODS.find(({ months }) => span / months <= MAX_BARS) ?? LONGEST;

  const counts = new Array<number>(Math.ceil(span / period.months)).fill(0);
  for (const month of months) {
    const bar = Math.floor((month - firstYear * 12) / period.months);
    counts[bar] = (counts[bar] ?? 0) + 1;
  }
  const most = Math.max(...counts);
  const bars = counts.map((count, bar) => {
    if (count === 0) return "";
    const height = Math.max(2, Math.round((HEIGHT * count) / most));
    const from = monthName(firstYear * 12 + bar * period.months);
    const title = `<title>${period.months === 1 ? from : `The ${period.name} from ${from}`}: ${count}</title>`;
    return `<rect x="${bar * BAR + 1}" y="${HEIGHT - height}" width="${BAR - 2}" height="${height}">${title}</rect>`;
  });
  const [from, to] = [monthName(firstYear * 12), monthName(lastYear * 12 + 11)];
  const scale = `up to ${most} a ${period.name}`;
  return `<div class="chart"><svg viewBox="0 0 ${counts.length * BAR} ${HEIGHT}" preserveAspectRatio="none" role="img" aria-label="Meetings from ${from} to ${to}: ${scale}">${bars.join("")}</svg>
<p class="details" aria-hidden="true"><span>${from}</span> <span>${scale}</span> <span>${to}</span></p></div>\n`;
}

function monthName(month: number): string {
  const pad = (value: number, length: number) => String(value).padStart(length, "0");
  return shortDate(`${pad(Math.floor(month / 12), 4)}-${pad((month % 12) + 1, 2)}-01`).slice(2);
}
