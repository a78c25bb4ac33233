// Shrinks a wasm module with binaryen.
import { readFileSync, writeFileSync } from "node:fs";

/** Functions of Rust's standard library that only ever panic, or format: the small module formats nothing else. */
const PANICS =
  /::fmt::|panicking::|panic_|do_panic|_fail(ed)?(_rt)?($|::)|handle_alloc_error|raw_vec::handle_error|capacity_overflow/;

/**
 * Blanks the source paths that panics would have named. Nothing reads them any more, but data is never dropped.
 * @param {Buffer} binary
 */
function withoutSourcePaths(binary) {
  const paths = /(?<=\0)(crate|cargo|\/rustc|library|\/usr)\/[\w./+-]+\.rs(?=\0)/g;
  return Buffer.from(
    binary.toString("latin1").replace(paths, (path) => "\0".repeat(path.length)),
    "latin1",
  );
}

/**
 * With `small`, a panic becomes a bare trap, which drops all the code that would have worded it. Stable Rust has no
 * switch for that. The checks that lead to a panic stay.
 * @param {string} from
 * @param {string} to
 * @param {boolean} small
 */
export async function optimize(from, to, small) {
  const { default: binaryen } = await import("binaryen");
  const module = binaryen.readBinary(readFileSync(from));
  const { Features } = binaryen;
  // What rustc emits by default, and no more, so that the result runs wherever its input would.
  const features = [
    Features.MutableGlobals,
    Features.NontrappingFPToInt,
    Features.BulkMemory,
    Features.BulkMemoryOpt,
    Features.SignExt,
    Features.ReferenceTypes,
    Features.Multivalue,
    Features.CallIndirectOverlong,
  ];
  module.setFeatures(features.reduce((all, feature) => all | feature));
  for (let index = 0; small && index < module.getNumFunctions(); index++) {
    const func = module.getFunctionByIndex(index);
    const { name, body } = binaryen.getFunctionInfo(func);
    const isStandard = !/buddy_playground|wasm_bindgen|talc/.test(name);
    // @ts-expect-error -- binaryen's types leave out its Function class.
    if (body && isStandard && PANICS.test(name)) binaryen.Function.setBody(func, module.unreachable());
  }
  binaryen.setOptimizeLevel(2);
  binaryen.setShrinkLevel(small ? 2 : 0);
  for (let round = 0; round < (small ? 3 : 1); round++) module.optimize();
  module.runPasses(["strip-debug", "strip-producers"]);
  if (!module.validate()) throw new Error(`binaryen made an invalid module of ${from}`);
  const binary = Buffer.from(module.emitBinary());
  writeFileSync(to, small ? withoutSourcePaths(binary) : binary);
  module.dispose();
}
