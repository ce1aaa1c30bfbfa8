import { useCallback, useEffect } from "preact/hooks";

import type { Graph, Question } from "../src/protocol.ts";
import { blocksOf, nodeWithLabel } from "./blocks.ts";
import { request, send } from "./host.ts";
import type { Witness } from "./marks.ts";
import { type Answer, useAnswer } from "./useAnswer.ts";

/** An edit may take away the block or the fact that a question is about. */
export function isAbout(graph: Graph, question: Question | undefined): question is Question {
  return (
    !!question && graph.facts.includes(question.fact) && !!nodeWithLabel(graph, question.label)
  );
}

/** Asks the question again after each edit, and keeps the answer's blocks lit in the editor. */
export function useWitness(graph: Graph, question?: Question): Answer<Witness | undefined> {
  const answer = useAnswer(
    useCallback(async () => {
      if (!isAbout(graph, question)) return undefined;
      return { ...(await request("explain", { analysis: graph.analysis, ...question })), question };
    }, [graph, question]),
  );

  const witness = answer.value;
  useEffect(() => {
    if (!witness) return undefined;
    const labels = new Set([...witness.path, ...witness.blocks]);
    const blocks = blocksOf(graph).filter(({ label }) => labels.has(label));
    send({ type: "light", ranges: blocks.map(({ range }) => range) });
    return () => send({ type: "light", ranges: [] });
  }, [graph, witness]);

  return answer;
}
