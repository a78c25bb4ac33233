// Builds the two wasm modules: `core` is all that a figure needs, and `full` is everything.
import { rmSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { optimize } from "./optimize.mjs";
import { root, run, say, whenChanged } from "./shell.mjs";
import { TARGET, wasmBindgen, wasmCargo } from "./toolchain.mjs";

const GENERATED = "www/engine/generated";

const MODULES = [
  { name: "core", feature: "wasm", level: '"z"' },
  { name: "full", feature: "wasm-full", level: "3" },
];

export async function buildWasm() {
  await whenChanged(
    `${GENERATED}/.stamp`,
    ["crate/src", "crate/Cargo.toml", "Cargo.toml", "Cargo.lock", "scripts/lib/wasm.mjs", "scripts/lib/optimize.mjs"],
    async () => {
      const [{ cargo, env }, bindgen] = [wasmCargo(), wasmBindgen()];
      // Panic messages hold source paths, which would otherwise name the machine that built the wasm.
      const CARGO_ENCODED_RUSTFLAGS = `--remap-path-prefix=${process.env.CARGO_HOME ?? join(homedir(), ".cargo")}=cargo`;
      const targetDir = join(root, "target", "wasm");
      rmSync(join(root, GENERATED), { recursive: true, force: true });
      for (const { name, feature, level } of MODULES) {
        say(`Compiling the ${name} wasm`);
        const profile = ["--profile", "wasm", "--config", `profile.wasm.package.buddy-playground.opt-level=${level}`];
        const what = ["-p", "buddy-playground", "--crate-type", "cdylib", "--features", feature];
        run([cargo, "rustc", ...what, ...profile, "--target", TARGET, "--target-dir", targetDir], {
          ...env,
          CARGO_ENCODED_RUSTFLAGS,
        });
        const compiled = join(targetDir, TARGET, "wasm", "buddy_playground.wasm");
        run([
          bindgen,
          compiled,
          "--target",
          "web",
          "--out-dir",
          GENERATED,
          "--out-name",
          name,
          "--omit-default-module-path",
        ]);
        const bound = join(root, GENERATED, `${name}_bg.wasm`);
        await optimize(bound, join(root, GENERATED, `buddy-${name}.wasm`), name === "core");
        rmSync(bound);
      }
    },
  );
}
