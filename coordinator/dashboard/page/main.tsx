import { render } from "preact";
import { ClusterView } from "./cluster-view.tsx";
import { RaceView } from "./race-view.tsx";
import { keepToken } from "./requests.ts";

/** The URL's fragment says what to show. A browser sends it to no server, so it can carry a token too. */
function show(): void {
  const fragment = new URLSearchParams(location.hash.slice(1));
  const [token, race] = [fragment.get("token"), fragment.get("race")];
  if (token !== null) {
    keepToken(token);
    fragment.delete("token");
    history.replaceState(null, "", `#${fragment.toString()}`);
  }
  render(race ? <RaceView key={race} id={race} /> : <ClusterView />, document.body);
}

addEventListener("hashchange", show);
show();
