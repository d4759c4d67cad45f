// One verdict or one instance, with its picture and what can be done about it.

import { button, byId, card, download, element, fill, list, problem, row } from "./dom.js";

const seconds = element("input", {
  type: "number", className: "seconds", value: 3, min: 0.01, max: 3600, step: "any", required: true,
  ariaLabel: "Time limit in seconds",
});

export class Detail {
  /** Answers that arrive for any other are dropped. */
  static current = null;

  #verdict;
  #source;
  #outcome = element("div", { id: "outcome", className: "card", hidden: true });
  /** What can be drawn, by its label: {request, scheduled, answer}. */
  #subjects = new Map();
  #shown = null;

  /** `source` has ask(doing, request), chooseReading(options), notes, and perhaps the report's text. */
  constructor(verdict, source) {
    Detail.current = this;
    this.#verdict = verdict;
    this.#source = source;
    fill(byId("verdict"), this.#verdictCard(), this.#outcome);
    fill(byId("picture"));
    if (!verdict.file) return;
    const scheduled = ["valid", "invalid"].includes(verdict.report?.outcome);
    this.#offer(scheduled ? "As given" : "Instance", { request: {}, scheduled });
  }

  #verdictCard() {
    const { instance, file, headline, report, sentences = [], warnings = [] } = this.#verdict;
    const untold = report ? report.violations.length - sentences.length : 0;
    const actions = file && [
      report?.outcome === "invalid" &&
        button("Repair", () => this.#search("repair", "Repairing", "Repaired"), "primary"),
      button("Solve", () => this.#search("solve", "Solving", "Solved"), report ? "" : "primary"),
      element("label", { className: "help" }, "for at most ", seconds, " s"),
    ];
    return card(
      row(
        element("h2", { className: "grow" }, instance,
          report && [": ", element("span", { id: "headline", className: report.outcome }, headline)]),
        actions,
      ),
      report?.read_as && row(
        element("p", { className: "help" }, `${report.schedule} read as ${report.read_as}`),
        this.#source.report &&
          button("Report as JSON", () => download("verdict.json", this.#source.report), "link help"),
      ),
      report?.error && problem(report, this.#source.chooseReading),
      list(untold > 0 ? [...sentences, `and ${untold} more`] : sentences, "violations"),
      list([...(report?.hints ?? []), ...this.#source.notes, ...warnings], "notes"),
    );
  }

  /** Warnings about the instance come with every answer, and are shown once. */
  #unseen(warnings = []) {
    return warnings.filter((warning) => !this.#verdict.warnings?.includes(warning));
  }

  async #search(operation, doing, label) {
    if (!seconds.reportValidity()) return;
    const time_limit = seconds.valueAsNumber;
    const answer = await this.#source.ask(doing, { operation, time_limit });
    if (Detail.current !== this || answer.superseded) return;
    this.#outcome.hidden = false;
    if (answer.error) return fill(this.#outcome, problem(answer, this.#source.chooseReading));
    const [headline, ...lines] = answer.text.trim().split("\n");
    const save = (format) => answer[format] && button(`as ${format.toUpperCase()}`,
      () => download(`${this.#verdict.instance}.schedule.${format}`, answer[format]));
    fill(this.#outcome,
      row(element("strong", { className: "grow" }, headline), "Download", save("csv"), save("json")),
      list(lines.map((line) => line.replace(/^ *(- )?/, ""))),
      list(this.#unseen(answer.warnings), "notes"),
    );
    if (answer.csv) this.#offer(label, { request: { schedule: answer.json }, scheduled: true });
    else if (answer.status === "infeasible") this.#offer("Why infeasible", { request: { time_limit } });
  }

  #offer(label, subject) {
    this.#subjects.set(label, subject);
    this.#show(subject);
  }

  #draw(subject, format, view = "network") {
    return this.#source.ask("Drawing", { operation: "draw", format, view, ...subject.request });
  }

  #toolbar(subject) {
    const choices = [...this.#subjects].map(([label, other]) =>
      Object.assign(button(label, () => this.#show(other)), { ariaPressed: String(other === subject) }));
    const save = (label, suffix, format, view) => button(label, async () => {
      const answer = await this.#draw(subject, format, view);
      if (!answer.error) download(`${this.#verdict.instance}.${suffix}`, answer.picture);
      else if (!answer.cancelled) byId("picture").prepend(card(problem(answer, this.#source.chooseReading)));
    }, "link");
    return row(
      choices.length > 1 && choices,
      element("span", { className: "grow" }),
      "Download",
      save("network (SVG)", "network.svg", "svg", "network"),
      subject.scheduled && save("Gantt chart (SVG)", "gantt.svg", "svg", "gantt"),
      save("interactive page (HTML)", "html", "html"),
    );
  }

  async #show(subject) {
    this.#shown = subject;
    fill(byId("picture"), this.#toolbar(subject));
    const answer = subject.answer ?? (await this.#draw(subject, "html"));
    if (Detail.current !== this || this.#shown !== subject) return;
    if (answer.error) {
      const again = answer.cancelled && row(button("Draw", () => this.#show(subject)));
      return fill(byId("picture"), this.#toolbar(subject), card(again || problem(answer, this.#source.chooseReading)));
    }
    subject.answer = answer;
    const warnings = subject.request.schedule ? [] : this.#unseen(answer.warnings);
    fill(byId("picture"),
      this.#toolbar(subject),
      warnings.length > 0 && card(list(warnings, "notes")),
      // The sandbox keeps the picture's script away from this page.
      element("iframe", { title: "The picture", sandbox: "allow-scripts", srcdoc: answer.picture }),
    );
  }
}
