/** The Eclipse Layout Kernel, in a worker so that a large graph never holds up typing. */

import ELK from "elkjs/lib/elk-api.js";
import source from "elkjs/lib/elk-worker.min.js" with { type: "text" };

const workerUrl = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));

export const elk = new ELK({ workerUrl, algorithms: ["layered"] });
