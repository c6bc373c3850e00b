import { library } from "../../shipped.ts";

export interface Element {
  name: string;
  attributes: Record<string, string | undefined>;
  parent?: Element;
}

/** Every element in document order. Tools write control characters into messages, so faults are passed over. */
export function elementsOf(text: string): Element[] {
  const parser = new (library("saxes").SaxesParser)({ xmlns: false });
  const elements: Element[] = [];
  let open: Element | undefined;
  parser.on("error", () => undefined);
  parser.on("opentag", ({ name, attributes }) => {
    open = { name, attributes, parent: open };
    elements.push(open);
  });
  parser.on("closetag", () => {
    open = open?.parent;
  });
  parser.write(text).close();
  return elements;
}
