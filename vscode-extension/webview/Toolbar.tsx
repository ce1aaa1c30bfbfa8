import { type Options, showsBasicBlocks } from "./options.ts";
import { Select } from "./Select.tsx";

interface Props {
  options: Options;
  onChange: (options: Options) => void;
}

export function Toolbar({ options, onChange }: Props) {
  const isStepping = options.solver !== "solution";
  return (
    <header class="bar">
      <Select<Options["analysis"]>
        label="Analysis"
        value={options.analysis}
        choices={[
          ["live", "Live variables"],
          ["reaching", "Reaching definitions"],
          ["available", "Available expressions"],
          ["busy", "Very busy expressions"],
        ]}
        onChange={(analysis) => onChange({ ...options, analysis })}
      />
      <Select<Options["solver"]>
        label="Solution or steps"
        value={options.solver}
        choices={[
          ["solution", "The solution"],
          ["round-robin", "Step by step: round-robin"],
          ["worklist", "Step by step: worklist"],
        ]}
        onChange={(solver) => onChange({ ...options, solver })}
      />
      <label title={isStepping ? "The solver steps through elementary blocks" : undefined}>
        <input
          type="checkbox"
          checked={showsBasicBlocks(options)}
          disabled={isStepping}
          onChange={(event) => onChange({ ...options, basicBlocks: event.currentTarget.checked })}
        />
        Basic blocks
      </label>
    </header>
  );
}
