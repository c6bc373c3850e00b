import type { Toolchain } from "./toolchain.ts";

export const go: Toolchain = {
  manifests: ["go.mod"],
  async setUp(tree, at) {
    const cache: Record<string, string | boolean> = tree.has("go.sum")
      ? { "cache-dependency-path": at("go.sum") }
      : { cache: false };
    return {
      tool: "go",
      steps: [
        { uses: "actions/setup-go@v6", with: { "go-version-file": at("go.mod"), ...cache } },
        { run: "go mod download" },
      ],
      test: "go test ./...",
    };
  },
};

export const rust: Toolchain = {
  manifests: ["Cargo.toml"],
  async setUp(tree) {
    const locked = tree.has("Cargo.lock") ? " --locked" : "";
    const isWorkspace = /^\s*\[workspace[\].]/m.test((await tree.read("Cargo.toml")) ?? "");
    const isPinned = tree.has("rust-toolchain.toml") || tree.has("rust-toolchain");
    return {
      tool: "cargo",
      steps: [
        // With no name, rustup installs the toolchain that the project's file pins.
        { run: `rustup toolchain install${isPinned ? "" : " stable"} --no-self-update` },
        { run: "rustup component add clippy rustfmt" },
        { run: `cargo fetch${locked}` },
      ],
      test: `cargo test${isWorkspace ? " --workspace" : ""}${locked}`,
    };
  },
};
