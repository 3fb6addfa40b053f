// What the fog game's readings prove, and the words for it. A reading is { place, height }.

// A student's places are whole numbers. Golden section's are shown to one decimal.
export function shown(number) {
  return Number.isInteger(number) ? String(number) : number.toFixed(1);
}

// Of readings that are level, this is the earliest.
export function lowestOf(readings) {
  return readings.reduce((lowest, reading) => (reading.height < lowest.height ? reading : lowest));
}

// The stretch that must hold the lowest point. Of any two readings, the ground beyond the higher
// one is ruled out. If they are level, that goes for both.
export function stretchOf(readings, length) {
  let [from, to] = [0, length];
  for (const reading of readings) {
    for (const other of readings) {
      if (reading.height < other.height) continue;
      if (reading.place < other.place) from = Math.max(from, reading.place);
      if (reading.place > other.place) to = Math.min(to, reading.place);
    }
  }
  return { from, to, long: to - from };
}

// What the last of these readings has taught.
export function lesson(readings, length) {
  const earlier = readings.slice(0, -1);
  const latest = readings.at(-1);
  const at = shown(latest.place);
  if (!earlier.length) {
    return `At ${at}, the height of the ground is ${latest.height.toFixed(1)}. One reading rules out nothing: it needs another to compare with.`;
  }
  const before = stretchOf(earlier, length);
  const best = lowestOf(earlier);
  if (earlier.some(({ place }) => place === latest.place)) {
    return `That reading taught nothing: you had already read the ground at ${at}.`;
  }
  if (latest.place < before.from || latest.place > before.to) {
    return `That reading taught nothing: the ground at ${at} was already ruled out.`;
  }
  if (stretchOf(readings, length).long === before.long) {
    return latest.height < best.height
      ? `The ground at ${at} is the lowest so far, but that rules out nothing new: the lowest point could be on either side of it.`
      : `That reading ruled out nothing: the ground at ${at} is no lower, and there is no ground beyond it to rule out.`;
  }
  if (latest.height === best.height) {
    return `The ground is equally high at ${shown(best.place)} and at ${at}. A valley has just one dip, so it lies between them, and the rest is ruled out.`;
  }
  const [lower, higher] = latest.height < best.height ? [latest, best] : [best, latest];
  const side = higher.place < lower.place ? "left" : "right";
  const edge = shown(higher.place);
  return `The height is ${higher.height.toFixed(1)} at ${edge}, and only ${lower.height.toFixed(1)} at ${shown(lower.place)}. A valley has just one dip, so going ${side} from ${edge} the ground can only climb. That part is ruled out.`;
}

// Who won, once the fog has lifted.
export function verdict(yours, golden, length) {
  const [you, it] = [stretchOf(yours, length).long, stretchOf(golden, length).long];
  const promise = `Golden section's ${shown(it)} is guaranteed in every valley`;
  if (!yours.length) {
    return `With ${golden.length} readings, golden section narrowed ${length} down to ${shown(it)}. That was no luck: it is guaranteed in every valley. How does it choose its places?`;
  }
  if (yours.length < golden.length) {
    return `Your stretch is ${you} long, and golden section's is ${shown(it)}. But you took only ${yours.length} of your ${golden.length} readings, so it was no fair contest. ${promise}.`;
  }
  if (you === Math.round(it)) {
    return `A tie: both stretches are ${you} long, to the nearest whole number. ${promise}. Would your way do as well in another?`;
  }
  if (you < it) {
    return `You win, ${you} against ${shown(it)}! But luck helped. ${promise}, and your ${you} was not. Can you do it again?`;
  }
  return `Golden section wins: its stretch is ${shown(it)} long, and yours is ${you}. That was no luck: its ${shown(it)} is guaranteed in every valley. How does it choose its places?`;
}
