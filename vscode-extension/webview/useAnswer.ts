import { useEffect, useRef, useState } from "preact/hooks";

export interface Answer<T> {
  value?: T;
  error?: string;
}

/**
 * The answer to the newest question, or the one before it while that is on its way.
 *
 * One question is out at a time, and those that are overtaken while they wait are never asked, so
 * fast typing builds up no backlog. `ask` must be memoised.
 */
export function useAnswer<T>(ask: () => Promise<T>): Answer<T> {
  const [answer, setAnswer] = useState<Answer<T>>({});
  const queue = useRef(Promise.resolve());

  useEffect(() => {
    let newest = true;
    queue.current = queue.current.then(async () => {
      const outcome = newest && (await settle(ask()));
      if (newest && outcome) setAnswer(outcome);
    });
    return () => {
      newest = false;
    };
  }, [ask]);

  return answer;
}

async function settle<T>(promise: Promise<T>): Promise<Answer<T>> {
  try {
    return { value: await promise };
  } catch (error) {
    return { error: error instanceof Error ? error.message : String(error) };
  }
}
