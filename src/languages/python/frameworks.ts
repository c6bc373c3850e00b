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
    ],
  },
  { name: "Models and commands", discovers: /^(Model|Base|Migration|AppConfig|\w*Command|SQLModel|Spider)$/ },
  {
    name: "FastAPI, Flask and their kin",
    mounts: /^(\w+\.)?(APIRouter|Blueprint|(Default|Simple)Router|RouteTableDef)\(/,
  },
  {
    name: "Django",
    calls:
      /^(clean(_\w+)?|validate_\w+|get_(absolute_url|queryset|context_data)|has_\w+_permission|form_(in)?valid|natural_key)$/,
    skips: ["management/commands/_[!_]*"],
    dependencies: ["django", "djangorestframework", "wagtail"],
    files: ["manage.py"],
    loads: [
      "{migrations,templatetags,settings}/*",
      "management/{__init__,commands/*}",
      "{admin,apps,models,settings,urls,wagtail_hooks,search_indexes}{,/__init__}",
      "locale/**",
      "backends/*/{base,__init__}",
    ],
  },
  {
    name: "Alembic",
    dependencies: ["alembic", "flask-migrate"],
    files: ["script.py.mako"],
    loads: ["versions/**", "alembic/env", "migrations/*"],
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
  { name: "behave", dependencies: ["behave", "pytest-bdd"], loads: ["features/**"] },
  { name: "Invoke", dependencies: ["invoke"], loads: ["tasks"] },
  { name: "Airflow", dependencies: ["airflow"], loads: ["{dags,plugins}/**"] },
  {
    name: "Scrapy",
    dependencies: ["scrapy"],
    files: ["scrapy.cfg"],
    loads: ["spiders/**", "settings"],
    calls: /^(parse|start(_requests)?|process_\w+|(open|close)_spider|from_crawler|spider_\w+)$/,
  },
  { name: "Streamlit and Dash", dependencies: ["streamlit", "dash"], loads: ["pages/*", "streamlit_app"] },
  {
    name: "Ansible",
    dependencies: ["ansible"],
    files: ["ansible.cfg"],
    loads: ["{library,plugins,*_plugins,module_utils}/**"],
  },
  { name: "Home Assistant", dependencies: ["homeassistant"], loads: ["{custom_,}components/**"] },
];
