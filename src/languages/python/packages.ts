const STANDARD = new Set(
  `abc aifc annotationlib antigravity argparse array ast asynchat asyncio asyncore atexit audioop base64
  bdb binascii binhex bisect builtins bz2 cProfile calendar cgi cgitb chunk cmath cmd code codecs codeop
  collections colorsys compileall compression concurrent configparser contextlib contextvars copy copyreg
  crypt csv ctypes curses dataclasses datetime dbm decimal difflib dis distutils doctest email encodings
  ensurepip enum errno faulthandler fcntl filecmp fileinput fnmatch formatter fractions ftplib functools
  gc genericpath getopt getpass gettext glob graphlib grp gzip hashlib heapq hmac html http idlelib
  imaplib imghdr imp importlib inspect io ipaddress itertools json keyword lib2to3 linecache locale
  logging lzma mailbox mailcap marshal math mimetypes mmap modulefinder msilib msvcrt multiprocessing
  netrc nis nntplib nt ntpath nturl2path numbers opcode operator optparse os ossaudiodev pathlib pdb
  pickle pickletools pipes pkgutil platform plistlib poplib posix posixpath pprint profile pstats pty pwd
  py_compile pyclbr pydoc pydoc_data pyexpat queue quopri random re readline reprlib resource rlcompleter
  runpy sched secrets select selectors shelve shlex shutil signal site smtpd smtplib sndhdr socket
  socketserver spwd sqlite3 sre_compile sre_constants sre_parse ssl stat statistics string stringprep
  struct subprocess sunau symbol symtable sys sysconfig syslog tabnanny tarfile telnetlib tempfile termios
  test textwrap this threading time timeit tkinter token tokenize tomllib trace traceback tracemalloc tty
  turtle turtledemo types typing unicodedata unittest urllib uu uuid venv warnings wave weakref webbrowser
  winreg winsound wsgiref xdrlib xml xmlrpc zipapp zipfile zipimport zlib zoneinfo`.split(/\s+/),
);

/** Modules whose name is no part of their distribution's, or that a well-known package always brings along. */
const PROVIDERS: Readonly<Record<string, string>> = {
  pil: "pillow torchvision matplotlib",
  cv2: "opencv",
  sklearn: "scikit_learn sentence_transformers",
  skimage: "scikit_image",
  bs4: "beautifulsoup",
  fitz: "pymupdf",
  mysqldb: "mysqlclient",
  attr: "attrs",
  pkg_resources: "setuptools",
  bson: "pymongo motor",
  rest_framework: "djangorestframework",
  corsheaders: "django_cors_headers",
  googleapiclient: "google_api_python_client",
  google: "protobuf grpc firebase",
  gi: "pygobject",
  win32api: "pywin32",
  pydantic: "fastapi sqlmodel langchain openai anthropic",
  starlette: "fastapi",
  werkzeug: "flask",
  jinja2: "flask sphinx",
  markupsafe: "flask jinja2",
  itsdangerous: "flask",
  click: "flask typer uvicorn",
  asgiref: "django",
  sqlalchemy: "sqlmodel alembic",
  numpy: "pandas scipy scikit torch matplotlib opencv transformers",
  scipy: "scikit",
  mpl_toolkits: "matplotlib",
  botocore: "boto3",
  urllib3: "requests",
  kombu: "celery",
  docutils: "sphinx",
};
/** Installers, type checkers and test runners bring these. */
const AMBIENT = /^(_\w+|typing_extensions|setuptools|pip|distutils|pytest|nox|conftest)$/;

export const isStandard = (module: string) => STANDARD.has(module);

/** Distributions are named loosely after their modules, as `PyYAML` is, so any requirement that holds the name will do. */
export function isProvided(module: string, requirements: string): boolean {
  const name = module.toLowerCase();
  const text = requirements.toLowerCase().replace(/[-.]/g, "_");
  // A framework does not bring its extensions.
  const stem = /^(?:flask|django|fastapi|pytest)_([a-z\d]+?)s?(?:_|$)/.exec(name)?.[1] ?? name.split("_")[0];
  const names = [name, stem ?? name, ...(PROVIDERS[name]?.split(" ") ?? [])];
  return isStandard(module) || AMBIENT.test(name) || names.some((part) => text.includes(part));
}
