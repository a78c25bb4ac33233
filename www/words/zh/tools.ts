// Everything that a plain figure does not need, as one download.
import checker from "./checker";
import exercise from "./exercise";
import files from "./files";
import playground from "./playground";
import problems from "./problems";

export default { ...checker, ...exercise, ...files, ...playground, ...problems };
