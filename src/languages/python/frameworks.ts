import type { Framework } from "../../analysis/frameworks.ts";

/** A dependency is a whole word in a requirement's name. A file may lie anywhere, and a glob starts in any folder. */
export const FRAMEWORKS: readonly Framework[] = [
  {
    name: "Python and its tools",
    loads: [
      "__main__",
      "{setup,conftest,noxfile,fabfile,dodo,manage,wsgi,asgi,sitecustomize,locustfile,conanfile,hatch_build}",
      "*.conf",
      "gunicorn*",
      "hooks/{pre,post}_{gen_project,prompt}",
    ],
    calls: /^(_[a-z]\w*[a-z]_|write|flush|isatty|fileno|read(line|into)?|(read|writ|seek)able|seek|tell)$/,
    enrols: (name) =>
      new RegExp(
        `\\b${name}\\.__subclasses__|^class ${name}\\b(.*metaclass=(?!(abc\\.)?ABCMeta)|.*\\n(([ \\t].*)?\\n)*?[ \\t]+def __init_subclass__)`,
        "m",
      ),
    reflects: /\b(getattr|hasattr|getmembers|methodcaller|globals|locals|vars|dir)\(/,
  },
  { name: "Models and commands", discovers: /^(Model|Base|Migration|AppConfig|\w*Command|SQLModel|Spider)$/ },
  {
    name: "FastAPI, Flask and their kin",
    mounts: /^(\w+\.)?(APIRouter|Blueprint|(Default|Simple)Router|RouteTableDef)\(/,
  },
  {
    name: "Django",
    calls:
      /^(clean(_\w+)?|validate_\w+|get_(absolute_url|queryset|context_data)|has_\w+_permission|form_(in)?valid|natural_key|process_(view|exception|template_response)|db_for_(read|write)|allow_(relation|migrate))$/,
    skips: ["management/commands/_[!_]*"],
    dependencies: ["django", "djangorestframework", "wagtail"],
    files: ["manage.py"],
    loads: [
      "{migrations,templatetags,settings}/*",
      "management/{__init__,commands/*}",
      "{admin,apps,models,settings,urls,wagtail_hooks,search_indexes}{,/__init__}",
      "{cms_{apps,plugins,toolbars,menus,config},dynamic_preferences_registry,local_settings}",
      "formats/*/formats",
      "locale/**",
      "backends/*/{base,__init__}",
    ],
  },
  { name: "django-modeltranslation", dependencies: ["modeltranslation"], loads: ["translation"] },
  { name: "django-elasticsearch-dsl", dependencies: ["django-elasticsearch-dsl"], loads: ["documents"] },
  { name: "django-extensions", dependencies: ["django-extensions"], loads: ["jobs/{*ly,daily}/*"] },
  { name: "Django's components", dependencies: ["django-components", "unicorn"], loads: ["components/**"] },
  {
    name: "Alembic",
    dependencies: ["alembic", "flask-migrate"],
    files: ["script.py.mako"],
    loads: ["versions/**", "alembic/env", "migrations/*"],
    marks: { "script.py.mako": ["env"] },
  },
  {
    name: "Task queues",
    dependencies: ["celery", "dramatiq", "huey"],
    loads: ["{tasks,celery,celeryconfig}{,/__init__}"],
  },
  {
    name: "Tools that run a file",
    runs: /^(streamlit|gradio|locust|marimo|manim|modal|prefect|luigi|dagster|airflow|mitmproxy|pulumi\w*|aws_cdk|chainlit|panel|nicegui|pyinfra|functions_framework|azure\.functions|bpy|nox|invoke)\b/,
  },
  {
    name: "Libraries that load nothing",
    passive:
      /^(abc|argparse|asyncio|collections|contextlib|dataclasses|datetime|enum|functools|json|logging|os|pathlib|re|sys|threading|typing\w*|warnings|attrs?|pydantic\w*|fastapi|flask|starlette|django|rest_framework|sqlalchemy|sqlmodel|marshmallow|click|typer|tenacity|requests|httpx|numpy|pandas|torch|structlog|loguru)\b/,
  },
  {
    name: "behave",
    dependencies: ["behave", "pytest-bdd"],
    loads: ["features/**"],
    serves: /^from (behave|pytest_bdd) import|^def (before|after)_(all|feature|scenario|step|tag)\(/m,
  },
  { name: "Invoke", dependencies: ["invoke"], loads: ["tasks"] },
  { name: "Airflow", dependencies: ["airflow"], loads: ["{dags,plugins}/**"] },
  {
    name: "Scrapy",
    dependencies: ["scrapy"],
    files: ["scrapy.cfg"],
    loads: ["spiders/**", "settings"],
    calls: /^(parse|start(_requests)?|process_\w+|(open|close)_spider|from_crawler|spider_\w+)$/,
  },
  {
    name: "Streamlit and Dash",
    dependencies: ["streamlit", "dash"],
    loads: ["pages/*", "streamlit_app"],
    serves: /^(dash\.)?register_page\(/m,
  },
  {
    name: "Ansible",
    dependencies: ["ansible"],
    files: ["ansible.cfg"],
    loads: ["{library,plugins,*_plugins,module_utils}/**"],
  },
  {
    name: "Home Assistant",
    dependencies: ["homeassistant"],
    loads: ["{custom_,}components/**"],
    calls: /^_async_(update_data|setup)$/,
  },
  { name: "Ansible's roles", marks: { "tasks/main.yml": ["{library,*_plugins,module_utils}/**"] } },
  { name: "Sphinx", marks: { "index.rst": ["conf"], "index.md": ["conf"], "contents.rst": ["conf"] } },
  {
    name: "Odoo",
    marks: { "__manifest__.py": ["{__init__,__manifest__}"] },
    discovers: /^(Controller|\w+Model)$/,
  },
  { name: "Frappe", dependencies: ["frappe"], loads: ["hooks", "{doctype,report,patches,www}/**"] },
  { name: "Reflex", marks: { "rxconfig.py": ["rxconfig", "(*)/\\1"] } },
  { name: "dbt", marks: { "dbt_project.yml": ["models/**"] } },
  { name: "Kedro", dependencies: ["kedro"], loads: ["{pipeline_registry,settings}", "pipelines/*/__init__"] },
  { name: "Dagster", dependencies: ["dagster"], loads: ["definitions", "defs/**"] },
  {
    name: "Migration runners",
    dependencies: ["aerich", "yoyo", "piccolo", "peewee-migrate"],
    loads: ["{,piccolo_}migrations/**"],
  },
  { name: "Salt", dependencies: ["salt"], loads: ["_{modules,states,grains,runners,returners}/*"] },
  { name: "Rasa", dependencies: ["rasa"], loads: ["actions/**"] },
  { name: "PyInstaller", dependencies: ["pyinstaller"], loads: ["hook-*"] },
  { name: "SCons", loads: ["site_scons/**"] },
  { name: "Azure Functions", marks: { "host.json": ["function_app"], "function.json": ["__init__"] } },
  { name: "Azure Functions' SDK", dependencies: ["azure-functions"], loads: ["function_app"] },
  { name: "Vercel", marks: { "vercel.json": ["api/**"] } },
  { name: "Cloudflare Workers", discovers: /^(WorkerEntrypoint|WorkflowEntrypoint|DurableObject)$/ },
  {
    name: "Falcon",
    dependencies: ["falcon"],
    calls: /^(on_(get|head|post|put|patch|delete|options|websocket)|process_)\w*$/,
  },
  {
    name: "LangChain and LlamaIndex",
    dependencies: ["langchain", "llama-index", "crewai"],
    calls: /^_a?(run|call|generate|stream|retrieve|query|get_relevant_documents|llm_type)$/,
  },
];
