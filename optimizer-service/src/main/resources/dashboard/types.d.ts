// Short names for the API's types, which `npm run check` generates, and the few types that the scripts share.
// Only tsc reads this file.

type Schemas = import("winnow-api").components["schemas"];

type Values = Schemas["Values"];
type Value = Schemas["Value"];
type Design = Schemas["Variables"];
type Estimate = Schemas["Estimate"];
type Page<T> = Omit<Schemas["Page"], "items"> & { items: T[] };
type Session = Schemas["Session"];
type Fault = NonNullable<Schemas["Problem"]["faults"]>[number];

type Summary = Schemas["Summary"];
type Objective = Schemas["StudyObjective"];
type FrontRun = NonNullable<Summary["front"]>[number];
type Activity = Schemas["Activity"];
type StudyFile = Schemas["StudyFile"];
type Stop = Schemas["StudyStop"];
type Constraint = Schemas["StudyConstraint"];
type Fidelity = Schemas["StudyFidelity"];
type Definition = Omit<Schemas["StoredDefinition"], "variables"> & { variables: Variable[] };

/** The schema says by `if` and `else` that a variable has labels or bounds, which the generator does not follow. */
type Variable = NumericVariable | (Schemas["StudyVariable"] & Required<Pick<Schemas["StudyVariable"], "values">>);
type NumericVariable = Schemas["StudyVariable"] &
  Required<Pick<Schemas["StudyVariable"], "lower" | "upper">> & { values?: undefined };

type Evaluation = Schemas["Evaluation"];
type EvaluationDetail = Schemas["EvaluationDetail"];
type Attempt = Schemas["Attempt"];
type Outcome = NonNullable<Schemas["Outcome"]>;
type Iteration = Schemas["Iteration"];
type Candidate = Schemas["Candidate"];
type ConvergencePoint = Schemas["ConvergencePoint"];
type Prediction = Schemas["Prediction"];

type FittedModel = Schemas["FittedModel"] & { [Key in "centre" | "slices"]: NonNullable<Schemas["Model"][Key]> };
type Model = FittedModel | { fitted: false };
type Slice = FittedModel["slices"][number];
type Contour = NonNullable<FittedModel["contour"]>;

type HypervolumePoint = Schemas["HypervolumePoint"];
type PredictedFront = Schemas["PredictedFront"];
type TradeOff = PredictedFront["designs"][number];

type Farm = Schemas["Farm"];
type WorkerInfo = Schemas["Worker"];
type Queue = Schemas["Queue"];
type FarmRun = Schemas["TimelineEntry"];

/** A handler for each of a stream's events, by name. */
type Handlers<Events> = { [Name in keyof Events]-?: (data: NonNullable<Events[Name]>) => void };
type StudyHandlers = Handlers<Schemas["StudyEvents"]>;
type FarmHandlers = Handlers<Schemas["FarmEvents"]>;

/** Has neither while it loads. */
type Fetched<T> = { value?: T; error?: unknown };

type Level = "high" | "third" | "second" | "low";

/** What the panels draw. A change replaces `evaluations`, so charts can tell by identity whether to redraw. */
interface Study {
  summary: Summary;
  definition: Definition;
  evaluations: Evaluation[];
  /** Only in a report, whose evaluations may be a part. It counts them all. */
  tally?: { fidelity: string; state: string; count: number }[];
  /** The address of an evaluation's page. The report has none. */
  link?: (evaluation: number) => string;
}

interface LiveStudy extends Study {
  /** Rises with each amendment, exclusion or correction, which make wrong whatever was derived before. */
  edition: number;
  /** Calls a route under the study's own that answers with its summary or with an evaluation. */
  change(method: string, route: string, body?: object): Promise<void>;
}

/** What a page is given. `signal` aborts when the user leaves it. */
interface Visit {
  root: HTMLElement;
  signal: AbortSignal;
  mayWrite: boolean;
  mayChange(study: Summary): boolean;
  /** Puts the error in the page's place. */
  fail(error: unknown): void;
}

type Content = Node | string | number | false | null | undefined | Content[];

interface Chart {
  setOption(option: object, how: object): void;
  on(event: "click", handler: (event: { data?: { pick?: () => void } }) => void): void;
  resize(): void;
  dispose(): void;
}

declare const echarts: { init(element: HTMLElement): Chart };
