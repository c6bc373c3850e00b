// Vitest runs this before each test file, and `isolate.ts` only once in each worker.
import "./isolate.ts";

// With extra certificates, every Node process parses the whole trust store as it starts. No test needs them.
delete process.env.NODE_EXTRA_CA_CERTS;
// pytest would import every plugin that happens to be installed.
process.env.PYTEST_DISABLE_PLUGIN_AUTOLOAD = "1";
