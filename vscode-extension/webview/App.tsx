/** Follows the document and the toolbar, and keeps the scene up to date with both. */

import { useCallback, useEffect, useState } from "preact/hooks";

import type { Source } from "../src/panel/messages.ts";
import { covers } from "./blocks.ts";
import { saveOptions, savedOptions, watchSource } from "./host.ts";
import type { Options } from "./options.ts";
import { loadScene } from "./scene.ts";
import { SceneView } from "./SceneView.tsx";
import { Toolbar } from "./Toolbar.tsx";
import { useAnswer } from "./useAnswer.ts";

export function App() {
  const [source, setSource] = useState<Source | null>();
  const [options, setOptions] = useState(savedOptions);
  useEffect(() => watchSource(setSource), []);
  useEffect(() => saveOptions(options), [options]);

  return (
    <>
      <Toolbar options={options} onChange={setOptions} />
      {source && <Program key={source.uri} source={source} options={options} />}
      {source === null && <p class="placeholder">Open a While program to see its flow graph.</p>}
    </>
  );
}

function Program({ source, options }: { source: Source; options: Options }) {
  const { revision, cursor } = source;
  // A large program is shown around this place, which moves only when the cursor leaves that part.
  const [anchor, setAnchor] = useState(cursor);
  const { value: scene, error } = useAnswer(
    useCallback(() => loadScene(revision, options, anchor), [revision, options, anchor]),
  );
  useEffect(() => {
    if (scene && !covers(scene.graph, cursor)) setAnchor(cursor);
  }, [scene, cursor]);

  if (error !== undefined) return <p class="placeholder">{error}</p>;
  if (!scene) return <p class="placeholder">Analysing {source.name}…</p>;
  if (scene.graph.nodes.length === 0) {
    const reason = scene.graph.problems[0] ?? `${source.name} has no statements yet.`;
    return <p class="placeholder">{reason}</p>;
  }
  // A question or a step outlives an edit, but not a change of options.
  return <SceneView key={JSON.stringify(scene.options)} scene={scene} source={source} />;
}
