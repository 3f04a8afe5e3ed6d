// What is on the screen: the open condition, any plan for it, and the service's answers about them.

import { language } from "../../language.js";
import { marksOf } from "./condition.js";
import { Inquiry } from "./inquiry.js";
import { adoptedPlan, conditionAfter, planOf } from "./plan.js";
import { curvesOf, statementOf, strengthPlaces } from "./problem.js";
import { searchOf } from "./search.js";
import { store } from "./store.js";

const TYPING_PAUSE_MS = 400;

export const otherOf = (solution) => solution?.tidier_plan ?? solution?.nearest;

class Screen extends EventTarget {
  ship;
  /** The name of one that is being read. */
  awaited;
  /** Each is `{statement, answer}`: of the cells as they are, of any search, and of what is drawn and judged. */
  typed;
  search;
  shown;
  /** The plan that is proposed, or else the one that was adopted; and how many of its steps are shown as done. */
  plan;
  isProposed = false;
  step = 0;
  /** A ballast plan was asked for, and the condition has changed since. */
  isPlanOutdated = false;
  /** The tidier plan of a search that succeeded, or the nearest of one that did not. */
  wantsOther = false;

  #inquiries = {
    typed: new Inquiry(() => this.update()),
    step: new Inquiry(() => this.update()),
    search: new Inquiry(() => this.update(), { delay: TYPING_PAUSE_MS }),
  };
  /** The problem that Find ballast sent, as text. */
  #ballastAsked;
  #chosenStep;

  onChange(listener) {
    this.addEventListener("change", listener);
  }

  /** Nothing of the last ship stays in view while the next is read. */
  wait(name) {
    [this.ship, this.awaited] = [undefined, name];
    this.dispatchEvent(new Event("change"));
  }

  use(ship) {
    [this.ship, this.awaited] = [ship, undefined];
    this.askAgain();
  }

  askAgain() {
    for (const inquiry of Object.values(this.#inquiries)) inquiry.reset();
    this.update();
  }

  findBallast() {
    this.#inquiries.search.reset();
    this.#ballastAsked = JSON.stringify(searchOf(this.ship, store.condition, true).problem);
    [this.isPlanOutdated, this.#chosenStep] = [false, undefined];
    this.update({ atOnce: true });
  }

  dropBallast() {
    [this.#ballastAsked, this.isPlanOutdated, this.#chosenStep] = [undefined, false, undefined];
  }

  goToStep(step) {
    this.#chosenStep = { step, of: JSON.stringify(this.plan.problem) };
    this.update();
  }

  chooseOther(wanted) {
    [this.wantsOther, this.#chosenStep] = [wanted, undefined];
    this.update();
  }

  adopt() {
    const { plan } = this;
    this.dropBallast();
    store.edit(() => ({ ...conditionAfter(this.ship, plan), ...(plan.steps.length && { reachedBy: plan }) }));
  }

  /** As a request for figures alone. */
  asked({ problem }, report = {}) {
    return { ...problem, report: { working: false, language: language.code, ...report } };
  }

  update(timing) {
    if (!this.ship) return;
    this.typed = this.#judged("typed", store.condition);
    this.#seek(timing);
    const { plan } = this;
    this.step =
      plan && this.#chosenStep?.of === JSON.stringify(plan.problem) ? this.#chosenStep.step : (plan?.steps.length ?? 0);
    const isElsewhere = plan && (this.isProposed || this.step < plan.steps.length);
    this.shown = isElsewhere ? this.#judged("step", conditionAfter(this.ship, plan, this.step)) : this.typed;
    this.dispatchEvent(new Event("change"));
  }

  #judged(name, condition) {
    const [{ ship }, inquiry] = [this, this.#inquiries[name]];
    // An answer that arrives changes no question.
    const known = this.typed?.statement;
    const statement = known?.ship === ship && known.condition === condition ? known : statementOf(ship, condition);
    const curves = curvesOf(ship);
    if (curves.strength_at) curves.strength_at = strengthPlaces(ship, statement.problem);
    const canFloat = !statement.gaps.some(({ kind }) => kind === "lightship");
    inquiry.ask(canFloat ? this.asked(statement, { items: true, ...curves }) : undefined);
    return { statement, answer: inquiry.answer };
  }

  #seek(timing) {
    const [{ ship }, { condition }, inquiry] = [this, store, this.#inquiries.search];
    let statement = this.#ballastAsked && searchOf(ship, condition, true);
    if (statement && JSON.stringify(statement.problem) !== this.#ballastAsked) {
      [statement, this.#ballastAsked, this.isPlanOutdated] = [undefined, undefined, true];
    }
    const withBallast = Boolean(statement);
    if (!statement && marksOf(condition).length) statement = searchOf(ship, condition, false);
    const isWhole = statement && !statement.gaps.length && !statement.unset.length;
    inquiry.ask(isWhole ? this.asked(statement) : undefined, timing);
    if (!inquiry.answer) this.wantsOther = false;
    this.search = statement ? { statement, withBallast, isWhole, answer: inquiry.answer } : undefined;
    const solution = inquiry.answer?.solution;
    const chosen = (this.wantsOther && otherOf(solution)) || (solution?.status === "solved" && solution);
    this.isProposed = Boolean(chosen);
    if (chosen) this.plan = planOf(statement, solution, chosen);
    else this.plan = statement ? undefined : adoptedPlan(ship, condition);
  }
}

export const screen = new Screen();
