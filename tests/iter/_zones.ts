// Odd time zones, and what Temporal says of them.

/** Among them: no midnight, two midnights, a lost day, and shifts of 30 minutes and 2 hours. */
export const ODD_ZONES = [
  "Europe/Berlin",
  "America/Sao_Paulo",
  "America/Havana",
  "America/St_Johns",
  "America/Asuncion",
  "Pacific/Apia",
  "Pacific/Chatham",
  "Australia/Lord_Howe",
  "Antarctica/Troll",
  "Asia/Kathmandu",
  "Africa/Monrovia",
  "Africa/Casablanca",
];

export const zoned = (time: number, zone: string) =>
  Temporal.Instant.fromEpochMilliseconds(time).toZonedDateTimeISO(zone);

export function* changesOf(zone: string, from: number, to: number) {
  let change = zoned(Date.UTC(from), zone).getTimeZoneTransition("next");
  for (
    ;
    change && change.year < to;
    change = change.getTimeZoneTransition("next")
  ) {
    yield change.epochMilliseconds;
  }
}

/** Temporal's own rounding can land after the time, where clocks jump within a period. */
export function clockOracle(
  now: Temporal.ZonedDateTime,
  unit: "second" | "minute" | "hour",
  step: number,
): number {
  const floorOf = (time: Temporal.ZonedDateTime) =>
    time.toPlainDateTime().round({
      smallestUnit: unit,
      roundingIncrement: step,
      roundingMode: "floor",
    });
  const start = now.subtract(now.toPlainDateTime().since(floorOf(now)));
  const change = now.add({ milliseconds: 1 }).getTimeZoneTransition("previous");
  if (!change || change.epochMilliseconds <= start.epochMilliseconds) {
    return start.epochMilliseconds;
  }
  const before = change.subtract({ milliseconds: 1 });
  return floorOf(before).equals(floorOf(now))
    ? clockOracle(before, unit, step)
    : change.epochMilliseconds;
}
