// Intl also takes Java's old abbreviations, in which BST is Bangladesh and AST is Alaska.
const JAVA_ABBREVIATION = /^(?!GMT|UCT|[CEMW]ET|[EMH]ST)[A-Z]{2}T$/i;

/**
 * Makes a formatter that shows an IANA zone's offset.
 *
 * @throws RangeError if there is no such zone.
 */
export function zoneFormat(timeZone: string): Intl.DateTimeFormat {
  if (JAVA_ABBREVIATION.test(timeZone)) throw new RangeError(`${timeZone} is no IANA time zone`);
  return new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });
}

/**
 * Makes the function that tells how many milliseconds an IANA zone is ahead of UTC at an instant.
 *
 * @throws RangeError if there is no such zone.
 */
export function zoneOffset(timeZone: string): (instant: number) => number {
  // Intl is slow to load and large in memory, and most meetings are in UTC.
  if (timeZone === "UTC") return () => 0;
  const format = zoneFormat(timeZone);
  return (instant) => {
    const [, sign, hours = 0, minutes = 0] = /GMT([+-])(\d\d):(\d\d)/.exec(format.format(instant)) ?? [];
    return (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
  };
}
