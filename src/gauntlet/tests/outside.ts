// Names by which a test reaches past its own file with no help from the product's modules. Languages share most of them.

/** It starts a program or evaluates code. */
export const RUNS =
  /^(system|popen|exec[vl]\w*|spawn\w*|create_subprocess_\w+|open_connection|Command|StartProcess|Tcp(Stream|Listener)|usefixtures|getfixturevalue|importorskip|modules)$/;
export const READS_FILE =
  /^(open|Open|[rR]eadFile(Sync)?|read_(text|bytes|to_string)|include_str|get_file_as_string)$/;
export const SCANS = /^([rR]ead_?[dD]ir(Sync)?|r?glob(Sync)?|Glob|[wW]alk(Dir)?|listdir|iterdir|scandir)$/;
export const WRITES_FILE =
  /^([wW]riteFile(Sync)?|write_(text|bytes)|tmp_path|tmpdir|tempfile|[tT]emp_?[dD]ir|mkdtemp(Sync)?|MkdirTemp)$/;
/** It looks at the machine or the repository, either of which may be what is tested. */
export const PROBES =
  /^(exists(Sync)?|is_?(file|dir)|[lL]?[sS]tat(Sync)?|access(Sync)?|metadata|file_exists|environ|env|[gG]etenv|LookupEnv|platform|versions?|version_info)$/;
