// The form in which a question about a file is asked, answered and remembered.

export const enum Topic {
  Kinds,
  Standard,
  Keyword,
  Read,
  Write,
  Default,
  Inherited,
  Call,
  Callee,
  Function,
  Method,
}

export type Answer = number | string;

/** `id` is a cell or a list of the file's instructions. */
export type Oracle = (topic: Topic, id: number, name: string) => Answer;

export const enum Access {
  /** Metamethods may take part. */
  General,
  /** The JavaScript property will do, once the owner is known to be a table. */
  Checked,
  Plain,
}

export const enum CallFact {
  MayYield = 1,
  MayRecur = 2,
  /** Nothing can tell its first result, or nil, from all its results. */
  FirstIsAll = 4,
  /** And that comes as a plain value. */
  GivesValue = 8,
  IsFunction = 16,
  Constructs = 32,
  MayClose = 64,
  /** Its receiver is likely to be an instance. Only speed depends on this. */
  SuitsInstances = 128,
  /** Its callee is nil or a function of the program's text. */
  IsDeclared = 256,
}

export const enum FunctionFact {
  MayYield = 1,
  OperationsYield = 2,
  ReturnsValue = 4,
}

/** What is true of anything. */
export const UNKNOWN: Record<Topic, Answer> = {
  [Topic.Kinds]: 0,
  [Topic.Standard]: "",
  [Topic.Keyword]: "",
  [Topic.Read]: Access.General,
  [Topic.Write]: Access.General,
  [Topic.Default]: 0,
  [Topic.Inherited]: 1,
  [Topic.Call]: CallFact.MayYield | CallFact.MayRecur | CallFact.MayClose,
  [Topic.Callee]: "",
  [Topic.Function]: FunctionFact.MayYield | FunctionFact.OperationsYield,
  [Topic.Method]: "",
};

/** The questions that lowering asked about a file. Its output stands for as long as the answers do. */
export class Transcript {
  private readonly answers = new Map<string, Map<number, Answer>>();

  constructor(private readonly oracle: Oracle) {}

  readonly ask: Oracle = (topic, id, name) => {
    let byQuestion = this.answers.get(name);
    if (!byQuestion) this.answers.set(name, (byQuestion = new Map()));
    const question = (id + 1) * TOPICS + topic;
    let answer = byQuestion.get(question);
    if (answer === undefined) byQuestion.set(question, (answer = this.oracle(topic, id, name)));
    return answer;
  };

  /** Without the oracle, which holds the whole analysis. */
  close(): (oracle: Oracle) => boolean {
    return agreementWith(this.answers);
  }
}

const TOPICS = 16;

function agreementWith(answers: Map<string, Map<number, Answer>>): (oracle: Oracle) => boolean {
  const record = [...answers].map(([name, byQuestion]) => ({ name, entries: [...byQuestion].flat() }));
  return (oracle) =>
    record.every(({ name, entries }) => {
      for (let i = 0; i < entries.length; i += 2) {
        const question = entries[i] as number;
        if (oracle(question % TOPICS, Math.floor(question / TOPICS) - 1, name) !== entries[i + 1]) return false;
      }
      return true;
    });
}
