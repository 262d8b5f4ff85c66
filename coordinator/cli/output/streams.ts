/** Standard output's reader has gone. */
export class OutputClosed extends Error {
  override readonly name = "OutputClosed";
}

function ignore(): void {}

/** Resolves once the system has the text, so a slow reader holds the writer back, and an exit loses nothing. */
function write(stream: NodeJS.WriteStream, text: string): Promise<Error | null | undefined> {
  // The callback gets the error too, and without a listener the event would crash the process.
  if (!stream.listeners("error").includes(ignore)) stream.on("error", ignore);
  return new Promise((resolve) => stream.write(text, resolve));
}

/** Writes to standard output, exactly as given. */
export async function print(text: string): Promise<void> {
  const error: NodeJS.ErrnoException | null | undefined = await write(process.stdout, text);
  if (!error) return;
  if (["EPIPE", "ECONNRESET", "ERR_STREAM_DESTROYED"].includes(error.code ?? "")) throw new OutputClosed();
  throw new Error(`cannot write the output: ${error.message}`);
}

/** Writes a line to standard error. There is nowhere to report a failure to. */
export async function printError(line: string): Promise<void> {
  await write(process.stderr, `${line}\n`);
}
