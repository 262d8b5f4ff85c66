import type { VNode } from "preact";
import { keepToken, type Live } from "./requests.ts";
import { Panel, Prompt } from "./widgets.tsx";
import { linkTo } from "./wording.ts";

/** What is around every view: the bar, what is wrong, and the question for a token. */
export function Frame<Data>({ live, view }: { live: Live<Data>; view: (data: Data) => VNode }): VNode {
  const { data, error, refresh } = live;
  const isLocked = error?.status === 401;
  const isOutage = error?.status === 0 || error?.status === 503;
  return (
    <>
      <nav>
        <a class="brand" href="#">
          <img src="icon.svg" alt="" width="24" height="24" /> Mistral
        </a>
        {(isOutage || (data && !error)) && (
          <span class="pulse" data-state={isOutage ? "failed" : "won"} role="status">
            {isOutage ? "Reconnecting" : "Live"}
          </span>
        )}
        <Prompt label="Go to a race by its id" onEnter={(id) => (location.hash = linkTo(id))} />
      </nav>
      <main>
        {error && !isLocked && (
          <p class="alert" role="alert">
            {error.message}.{isOutage && data && " This is what was last known."}
          </p>
        )}
        {isLocked ? <SignIn onToken={refresh} /> : data && view(data)}
      </main>
    </>
  );
}

function SignIn({ onToken }: { onToken: () => void }): VNode {
  const enter = (token: string): void => {
    keepToken(token);
    onToken();
  };
  return (
    <Panel title="Sign in">
      <div class="empty">
        <p>Enter the token that this dashboard was started with.</p>
        <Prompt label="Token" isSecret onEnter={enter} />
      </div>
    </Panel>
  );
}
