"""Settings that every test runs under."""

import os

from hypothesis import settings

# Nothing may reach AWS: a client that no fixture has pointed at moto finds a closed loopback port.
for name in [name for name in os.environ if name.startswith("AWS_")]:
    del os.environ[name]
os.environ.update(
    AWS_ACCESS_KEY_ID="testing",
    AWS_SECRET_ACCESS_KEY="testing",
    AWS_DEFAULT_REGION="us-east-1",
    AWS_ENDPOINT_URL="http://127.0.0.1:9",
    AWS_EC2_METADATA_DISABLED="true",
    SAM_CLI_TELEMETRY="0",
)
# Each test loads its bundles for real, and leaves nothing in the user's cache.
os.environ["TRACEGRADE_NO_CACHE"] = "1"
os.environ.pop("TRACEGRADE_DEBUG", None)

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")
