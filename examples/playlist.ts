// The play-list problem that NValue was made for: a list that is homogeneous in genre, and diverse in artists.
import { allDifferent, element, Model, nValues, solve, sum, type IntExpr } from "mistral-portfolio";

const SONGS = [
  { title: "Low Tide", artist: "Mara Voss", genre: "jazz", minutes: 6 },
  { title: "Blue Stairs", artist: "Mara Voss", genre: "jazz", minutes: 4 },
  { title: "Late Tram", artist: "Trio Ombra", genre: "jazz", minutes: 7 },
  { title: "Gravel", artist: "The Kilns", genre: "rock", minutes: 3 },
  { title: "Open Wire", artist: "The Kilns", genre: "rock", minutes: 5 },
  { title: "North Gate", artist: "Iron Orchard", genre: "rock", minutes: 4 },
  { title: "Barley Road", artist: "Ines Calder", genre: "folk", minutes: 3 },
  { title: "Two Wells", artist: "Ines Calder", genre: "folk", minutes: 4 },
  { title: "Thaw", artist: "Iron Orchard", genre: "folk", minutes: 5 },
  { title: "Grid Light", artist: "Oskar Pell", genre: "techno", minutes: 8 },
];

const model = new Model();
const slots = model.intVars("song", 5, 0, SONGS.length - 1);

/** For each slot, a number that stands for its song's artist or genre. */
function attribute(key: "artist" | "genre"): IntExpr[] {
  const codes = SONGS.map((song) => SONGS.findIndex((other) => other[key] === song[key]));
  return slots.map((slot) => element(codes, slot));
}

const artists = attribute("artist");
const genres = attribute("genre");
const minutes = sum(
  slots.map((slot) =>
    element(
      SONGS.map((song) => song.minutes),
      slot,
    ),
  ),
);
model.post(allDifferent(slots), "no song twice");
model.post(minutes.between(24, 26), "about 25 minutes");
model.post(nValues(genres).le(2), "at most two genres");
model.post(
  artists.slice(1).map((artist, i) => artist.ne(artists[i])),
  "no artist twice running",
);
model.maximize(nValues(artists));

const result = await solve(model, { timeLimit: 30 });
console.log(`Play-list: ${result.status}`);
if (result.status === "OPTIMAL" || result.status === "SAT") {
  for (const [i, song] of result.values(slots).entries())
    console.log(`${i + 1}. ${SONGS[song].title}, by ${SONGS[song].artist} (${SONGS[song].genre})`);
  console.log(
    `${result.objective} artists, ${result.value(nValues(genres))} genres, ${result.value(minutes)} minutes`,
  );
}
