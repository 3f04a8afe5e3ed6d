// What stands in the answer's place until there is one.

import { byId, element } from "./dom.js";
import { fleet, loadingAddress } from "./fleet.js";
import { say } from "./language.js";

const MOST_LINKED = 6;

const withCode = (text) => text.split("`").map((part, at) => (at % 2 ? element("code", {}, part) : part));
const link = ({ name, title = name }) => element("a", { href: loadingAddress(name) }, title);

export function showWelcome() {
  const tips = ["names", "units", "data"].map((key) => withCode(say(`form_answer.tip_${key}`)));
  const links = fleet.vessels.slice(0, MOST_LINKED).map(link);
  if (links.length) tips.push([say("form_answer.tip_loading"), ...links]);
  byId("tips").replaceChildren(...tips.map((tip) => element("li", {}, tip)));
}
