// Takes the place of the string-width package in the bundle. yargs measures its help text on every run, and
// that package loads Unicode segmentation to do it, which takes longer than a small solve. Our help is ASCII.
export default function widthOf(text) {
  return text.length;
}
