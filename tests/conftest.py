"""Property tests are seeded and quick. `HYPOTHESIS_PROFILE=thorough` searches longer, at random."""

import os

from hypothesis import HealthCheck, settings
from hypothesis.internal.conjecture import providers

_patient = settings(deadline=None, database=None, suppress_health_check=list(HealthCheck))
settings.register_profile("seeded", _patient, derandomize=True, max_examples=100)
settings.register_profile("thorough", _patient, derandomize=False, max_examples=3_000)
# Hypothesis also draws constants from the modules loaded so far, which no seed holds still.
providers.is_local_module_file = lambda path: False
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "seeded"))
