// What the runtimes load, as of 2026-12-21: Claude Code 2.1.353, Codex 0.177.3, OpenCode 1.19.5.
// These lists age within months, so a name that is missing from one is a warning at most.

export const RUNTIMES = ["Claude Code", "Codex", "OpenCode"] as const;
export type Runtime = (typeof RUNTIMES)[number];

const words = (list: string) => list.trim().split(/\s+/);

export const CLAUDE = {
  hookEvents: words(`
    PreToolUse PostToolUse PostToolUseFailure PostToolBatch Notification UserPromptSubmit UserPromptExpansion
    SessionStart SessionEnd Stop StopFailure Interrupt SubagentStart SubagentStop PreCompact PostCompact
    PreModelSwitch PostModelSwitch PermissionRequest PermissionDenied Setup TeammateIdle TaskCreated
    TaskCompleted Elicitation ElicitationResult ConfigChange WorktreeCreate WorktreeRemove InstructionsLoaded
    CwdChanged FileChanged DirectoryAdded MessageDisplay PreSkillShellCommand`),
  /** Each type of hook, with the field that it cannot do without. */
  hookTypes: new Map([
    ["command", "command"],
    ["http", "url"],
    ["mcp_tool", "tool"],
    ["prompt", "prompt"],
    ["agent", "prompt"],
  ]),
  /** With the older names that agents still list. */
  tools: words(`
    Agent Artifact AskUserQuestion Bash BashOutput CronCreate CronDelete CronList Edit EndConversation
    EnterPlanMode EnterWorktree ExitPlanMode ExitWorktree Glob Grep KillBash KillShell ListAgents
    ListMcpResourcesTool LS LSP Monitor MultiEdit NotebookEdit NotebookRead PowerShell PushNotification Read
    ReadMcpResourceTool RemoteTrigger ReportFindings ScheduleWakeup SendMessage SendUserFile
    ShareOnboardingGuide Skill SlashCommand Task TaskCreate TaskGet TaskList TaskOutput TaskStop TaskUpdate
    TeamCreate TeamDelete TodoRead TodoWrite ToolSearch WaitForMcpServers WebFetch WebSearch Workflow Write`),
  /** A skill's `description` and `when_to_use` together are cut off here. */
  listingLength: 1536,
  writeTools: words("Write Edit MultiEdit NotebookEdit"),
  /** An alias, or a full id with or without a provider's prefix. */
  model: /^(inherit|default|best|sonnet|opus|opusplan|haiku|fable)(\[1m\])?$|claude-|^arn:/i,
  agentValues: {
    permissionMode: words("default acceptEdits auto dontAsk bypassPermissions plan manual"),
    effort: words("low medium high xhigh max"),
    memory: words("user project local"),
  },
  ignoredInPluginAgents: words("hooks mcpServers permissionMode"),
  remoteTransports: words("http streamable-http sse ws"),
};

/** A known tool, with or without a pattern in brackets, or an MCP server's. */
export function isClaudeTool(tool: string): boolean {
  return /^mcp__|^\*$/.test(tool) || CLAUDE.tools.includes(tool.replace(/\(.*/s, ""));
}

export const OPENCODE = {
  modes: words("subagent primary all"),
  colors: words("primary secondary accent success warning error info"),
};

export const CODEX = {
  requiredAgentKeys: words("name description developer_instructions"),
  sandboxModes: words("read-only workspace-write danger-full-access"),
  /** An agent's own keys, and those of `config.toml`. */
  agentKeys: words(`
    name description developer_instructions nickname_candidates agents allow_login_shell analytics
    approval_policy approvals_reviewer apps apps_mcp_product_sku audio auto_review
    background_terminal_max_timeout chatgpt_base_url check_for_update_on_startup cli_auth_credentials_store
    compact_prompt debug default_permissions desktop disable_paste_burst features feedback file_opener
    forced_chatgpt_workspace_id forced_login_method ghost_snapshot hide_agent_reasoning history hooks
    instructions log_dir marketplaces mcp_servers memories model model_auto_compact_token_limit
    model_auto_compact_token_limit_scope model_catalog_json model_context_window model_instructions_file
    model_provider model_providers model_reasoning_effort model_reasoning_summary
    model_supports_reasoning_summaries model_verbosity notice notify openai_base_url oss_provider otel
    permissions personality plan_mode_reasoning_effort plugins profile profiles project_doc_fallback_filenames
    project_doc_max_bytes project_root_markers projects realtime review_model sandbox_mode
    sandbox_workspace_write service_tier shell_environment_policy show_raw_agent_reasoning skills sqlite
    sqlite_home suppress_unstable_features_warning tool_output_token_limit tool_suggest tools tui web_search
    windows`),
  /** Families of keys that come and go between releases. */
  changingKeys: /^(experimental|include|js_repl|mcp_oauth)_/,
};

/** The limits of the Agent Skills specification. */
export const SKILL_SPEC = { nameLength: 64, descriptionLength: 1024, lines: 500 };
export const KEBAB_CASE = /^[\p{Ll}\p{Lo}\d]+(-[\p{Ll}\p{Lo}\d]+)*$/u;
