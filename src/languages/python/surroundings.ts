import type { Surroundings } from "../../analysis/dialect.ts";
import { lastName, positionalArguments, stringValue } from "../../analysis/facts/expressions.ts";

const PATCH = /(^|\.)patch(\.object)?$|^(monkeypatch\.)?setattr$/;

export const surroundings: Surroundings = {
  builtIn:
    /^(abs|all|any|bool|bytes|bytearray|callable|chr|classmethod|dict|divmod|enumerate|filter|float|format|frozenset|(get|has|set)attr|hash|hex|id|int|isinstance|issubclass|iter|len|list|map|max|min|next|object|open|ord|pow|print|property|range|repr|reversed|round|set|sorted|staticmethod|str|sum|super|tuple|type|zip|__(file|name)__|(Base)?Exception|StopIteration|(Assertion|Attribute|Connection|FileNotFound|Import|Index|Key|NotImplemented|OS|Permission|Runtime|Timeout|Type|Value|ZeroDivision)Error|tmp_path|tmpdir|monkeypatch|mocker|capsys|caplog|self\.(assert\w+|fail|subTest|skipTest|addCleanup))$/,
  libraries:
    /^(pytest|pytest_asyncio|unittest|mock|hypothesis|abc|ast|asyncio|base64|collections|contextlib|copy|dataclasses|datetime|decimal|enum|fractions|functools|hashlib|hmac|inspect|io|itertools|json|logging|math|operator|os|pathlib|random|re|statistics|string|sys|tempfile|textwrap|threading|time|types|typing|urllib\.parse|uuid|numpy)(\.|$)/,
  applications: { frameworks: /^(flask|fastapi|starlette|pydantic)(\.|$)/, makers: /\b(Flask|FastAPI)\(/ },
  assignmentDeclares: true,
  constructors: /^[A-Z][a-z]/,
  tables: /^(parametrize|expand)$/,
  replacedBy(call) {
    if (/^(create_autospec|(Magic|Async|NonCallable)?Mock)$/.test(lastName(call))) return {};
    if (!PATCH.test(call.textOf("callee"))) return undefined;
    const [first, second] = positionalArguments(call);
    const path = stringValue(first) ?? `${first?.text}.${stringValue(second)}`;
    const [member = "", owner] = path.split(".").reverse();
    return { members: [member], owner };
  },
};
