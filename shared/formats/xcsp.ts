import type { ModelData } from "../model/model.ts";
import { Draft } from "./draft.ts";
import { Xcsp2Section } from "./xcsp2/instance.ts";
import { xcsp3Section } from "./xcsp3/instance.ts";
import { refuse, type XmlElement } from "./xml/element.ts";
import { XmlStream, type Section } from "./xml/stream.ts";

/** Reads an XCSP document of either generation from pieces of text. */
export class XcspReader {
  private readonly draft = new Draft();
  private readonly stream = new XmlStream(xcspDocument(this.draft));

  write(text: string): void {
    this.stream.write(text);
  }

  end(): ModelData {
    this.stream.end();
    return this.draft.finish();
  }
}

function xcspDocument(draft: Draft): Section {
  const refuseRoot = (root: XmlElement): never =>
    refuse(root, `the root element is <${root.name}>, where an XCSP model has <instance>`);
  return {
    enter: (root) => (root.name === "instance" ? instanceSection(root, draft) : refuseRoot(root)),
    read: refuseRoot,
  };
}

/** Both generations have the same root, so its first child tells them apart. */
function instanceSection(instance: XmlElement, draft: Draft): Section {
  let chosen: Section | undefined;
  const sectionFor = (child?: XmlElement): Section => {
    const isXcsp2 = child?.name === "presentation" || child?.name === "domains";
    return (chosen ??= isXcsp2 ? new Xcsp2Section(instance, draft) : xcsp3Section(instance, draft));
  };
  return {
    enter: (child) => sectionFor(child).enter?.(child),
    read: (child) => sectionFor(child).read(child),
    close: () => sectionFor().close?.(),
  };
}
