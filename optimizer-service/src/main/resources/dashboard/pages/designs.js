// Forms in which a user gives a design or a result.

import { inputRules, lackedAt, position, range, requiredOutputs } from "../study/problem.js";
import { h } from "../ui/dom.js";
import { ask, field, numberField } from "../ui/forms.js";

/** @param {LiveStudy} study @param {Design} [values] */
export function designFields(study, values) {
  const fields = study.definition.variables.map((variable) => variableField(variable, values?.[variable.name]));
  const rules = inputRules(study).map((rule, i) => [i > 0 && " and ", h("code", null, rule)]);
  return [h("div.fields", null, fields), rules.length > 0 && h("p.note", null, "A design must meet ", rules, ".")];
}

/** @param {Variable} variable @param {Value | undefined} value */
function variableField(variable, value) {
  const name = `variables.${variable.name}`;
  if (variable.values) {
    const chosen = position(variable, value ?? "");
    const options = variable.values.map((label, i) => h("option", { value: label, selected: i === chosen }, label));
    return h("label.field", null, h("span", null, variable.name), h("select", { name }, options));
  }
  const step = variable.step ?? (variable.type === "integer" ? 1 : "any");
  return numberField(
    variable.name,
    { name, required: true, min: variable.lower, max: variable.upper, step, value },
    range(variable),
  );
}

/** @param {LiveStudy} study @param {FormData} answers @returns {Design} */
export function readDesign({ definition }, answers) {
  return Object.fromEntries(
    definition.variables.map(({ name, values }) => [
      name,
      (values ? String : Number)(answers.get(`variables.${name}`)),
    ]),
  );
}

/** @param {string[]} names @param {FormData} answers */
function readOutputs(names, answers) {
  const given = names.filter((name) => answers.get(`outputs.${name}`));
  return given.length
    ? Object.fromEntries(given.map((name) => [name, Number(answers.get(`outputs.${name}`))]))
    : undefined;
}

/** @param {LiveStudy} study @param {Design} [values] */
export function addDesign(study, values) {
  const fidelities = study.definition.fidelities.map(({ name }) => h("option", null, name)).reverse();
  /** A disabled field is not sent. @param {{target: HTMLSelectElement}} event */
  function onchange({ target }) {
    for (const name of requiredOutputs(study)) {
      const input = target.form?.elements.namedItem(`outputs.${name}`);
      if (!(input instanceof HTMLInputElement)) continue;
      input.disabled = lackedAt(study, target.value).includes(name);
      input.placeholder = input.disabled ? `${target.value} lacks it` : "";
      if (input.disabled) input.value = "";
    }
  }
  ask(
    { title: "Add a design", confirm: "Add" },
    [
      designFields(study, values),
      h(
        "div.fields",
        null,
        h("label.field", null, h("span", null, "Fidelity"), h("select", { name: "fidelity", onchange }, fidelities)),
        requiredOutputs(study).map((name) =>
          numberField(`Known ${name}`, { name: `outputs.${name}` }, "Leave empty to have it run"),
        ),
      ),
    ],
    (answers) =>
      study.change("POST", "/observations", {
        fidelity: answers.get("fidelity"),
        variables: readDesign(study, answers),
        outputs: readOutputs(requiredOutputs(study), answers),
      }),
  );
}

/** @param {LiveStudy} study @param {Evaluation} run */
export function enterResult(study, { evaluation, fidelity }) {
  ask(
    { title: `Result of evaluation ${evaluation}`, confirm: "Store" },
    [
      requiredOutputs(study, fidelity).map((name) => numberField(name, { name: `outputs.${name}` })),
      field("Or why the design failed", { name: "failure" }),
    ],
    (answers) =>
      study.change("POST", `/evaluations/${evaluation}/result`, {
        outputs: readOutputs(requiredOutputs(study), answers),
        failure: answers.get("failure") || undefined,
      }),
  );
}

/** A correction replaces the whole result, so the form holds every output. @param {LiveStudy} study @param {Evaluation} run */
export function correctResult(study, { evaluation, fidelity, outputs, gradients = {} }) {
  const names = [...new Set([...requiredOutputs(study, fidelity), ...Object.keys(outputs)])];
  const fields = names.map((name) => numberField(name, { name: `outputs.${name}`, value: outputs[name] }));
  const derived = study.definition.fidelities
    .flatMap((level) => (level.name === fidelity && level.outputs) || [])
    .flatMap(({ name, expression }) => (expression ? [name.toLowerCase()] : []));
  // A derived output's field may still show its old value. The chain rule gives its gradient anew.
  const corrected = (/** @type {Values | undefined} */ values) => {
    const same = Object.keys(outputs).every((name) => values?.[name] === outputs[name]);
    const kept = Object.entries(gradients).filter(
      ([name]) => same || (values?.[name] === outputs[name] && !derived.includes(name.toLowerCase())),
    );
    return { outputs: values, ...(kept.length > 0 && { gradients: Object.fromEntries(kept) }) };
  };
  ask(
    { title: `Correct evaluation ${evaluation}`, confirm: "Store" },
    [
      h(
        "p",
        null,
        "Derived outputs, the model, the best design and the stops follow. The earlier result stays on record.",
        Object.keys(gradients).length > 0 && " An output whose value changes loses its gradient.",
      ),
      h("div.fields", null, fields),
      field("Or why the design failed", { name: "failure" }, "With a cause, the outputs above are not stored."),
    ],
    (answers) => {
      const failure = String(answers.get("failure")).trim();
      const result = failure ? { failure } : corrected(readOutputs(names, answers));
      return study.change("PUT", `/evaluations/${evaluation}/result`, result);
    },
  );
}
