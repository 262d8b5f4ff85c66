/** Standard output's reader has gone. */
export class OutputClosed extends Error {
  override readonly name = "OutputClosed";
}

function ignore(): void {}

/** A write's callback gets its error too, and without a listener the event would crash the process. */
export function outliveReader(stream: NodeJS.WriteStream): void {
  if (!stream.listeners("error").includes(ignore)) stream.on("error", ignore);
}

/** Resolves once the system has the text, so a slow reader holds the writer back, and an exit loses nothing. */
function write(stream: NodeJS.WriteStream, text: string): Promise<Error | null | undefined> {
  outliveReader(stream);
  return new Promise((resolve) => stream.write(text, resolve));
}

/** Writes to standard output, exactly as given. With no reader, a command still writes its files and gives its status. */
export async function print(text: string): Promise<void> {
  await printOrStop(text).catch((error: unknown) => {
    if (!(error instanceof OutputClosed)) throw error;
  });
}

/** As `print`, for work that is done only for the reader: it throws `OutputClosed` once that has gone. */
export async function printOrStop(text: string): Promise<void> {
  const error: NodeJS.ErrnoException | null | undefined = await write(process.stdout, text);
  if (!error) return;
  if (["EPIPE", "ECONNRESET", "ERR_STREAM_DESTROYED"].includes(error.code ?? "")) throw new OutputClosed();
  throw new Error(`cannot write the output: ${error.message}`);
}

/** Writes a line to standard error. There is nowhere to report a failure to. */
export async function printError(line: string): Promise<void> {
  await write(process.stderr, `${line}\n`);
}
