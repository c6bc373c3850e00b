import type { Framework } from "../../analysis/frameworks.ts";

/** Go's interfaces are met without being named, and a module need not declare the one that calls it, so every row holds. */
export const FRAMEWORKS: readonly Framework[] = [
  {
    name: "The standard library",
    calls:
      /^(String|GoString|Format|Error|Unwrap|Is|As|Read\w*|Write\w*|Close|Seek|Flush|Len|Less|Swap|Push|Pop|ServeHTTP|RoundTrip|(Un)?[Mm]arshal\w+|Scan|Value|Set|Get|Type|Lock|Unlock|Timeout|Temporary|LogValue|Handle|Enabled|With(Attrs|Group))$/,
    passive:
      /^(?!net\/rpc|reflect$|syscall\/js)[^.]*$|\/(testify|zap|logrus|zerolog|errors|gorm|sqlx|gin|echo|lo)\b/,
    reflects: /\bMethodByName\(/,
  },
  {
    name: "Routers and commands",
    mounts: /^(&(cobra|cli)\.Command\{|(chi|mux)\.NewRouter\(|http\.NewServeMux\()/,
  },
  { name: "Bubble Tea", calls: /^(Init|Update|View)$/ },
  { name: "Kubernetes", calls: /^(Reconcile|Validate|DeepCopy\w*)$/ },
  { name: "Vercel", marks: { "vercel.json": ["api/**"] } },
  { name: "Cloud Functions", serves: /\/functions-framework-go\/functions"/ },
  { name: "GORM", calls: /^(TableName|(Before|After)[A-Z]\w+)$/ },
];
