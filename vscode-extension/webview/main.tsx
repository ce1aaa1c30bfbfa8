/** The page in the panel. It draws what the server says, and computes no facts. */

import { render } from "preact";

import { App } from "./App.tsx";
import "./panel.css";
import "./graph/graph.css";

render(<App />, document.body.appendChild(document.createElement("main")));
