import type { Option } from "../../core/options/table.js";
import { runOptions, subcommands, type Values, valuesOf, zoneList } from "./choices.js";

/** The end of a specification for `_arguments`: what to call the value, and how to complete it. */
function actionFor(values: Values): string {
  if (values === "nothing") return "";
  if (values === "file") return ":file:_files";
  if (values === "folder") return ":folder:_files -/";
  if (values === "zone") return ":time zone:_normalize_zones";
  return values === "text" ? ":value: " : `:value:(${values.join(" ")})`;
}

/** The first sentence of its help. */
function summaryOf({ help }: Option): string {
  const [summary] = help.replaceAll("`", "").split(/\.(?: |$)/);
  return summary.replace(/[[\]\\]/g, "\\$&");
}

function specificationsOf(option: Option): string[] {
  const { flag, letter, kind } = option;
  const long = kind === "switch" ? `--${flag}` : `--${flag}=`;
  const names = letter === undefined ? [long] : [long, `-${letter}+`];
  const repeat = kind === "texts" ? "*" : "";
  return names.map(
    (name) => `${repeat}${name}[${summaryOf(option)}]${actionFor(valuesOf(option))}`,
  );
}

function argumentsCall(options: readonly Option[], more: readonly string[]): string {
  const specifications = [...options.flatMap(specificationsOf), "--help[Show the help]", ...more];
  const quoted = specifications.map((text) => `'${text.replaceAll("'", "'\\''")}'`);
  return ["_arguments", ...quoted].join(" \\\n        ");
}

export function zshScript(): string {
  const commands = subcommands();
  const cases = commands.map(({ name, options, operands }) => {
    const operand = operands === "nothing" ? [] : [`2${actionFor(operands)}`];
    return `    ${name})\n      ${argumentsCall(options, ["1: :", ...operand])} ;;`;
  });
  const names = commands.map(({ name }) => name).join(" ");
  const ofRun = ["--version[Show the version]", "1: :_normalize_first", `*${actionFor("file")}`];
  return `#compdef normalize
# Completion for normalize. Put this line in ~/.zshrc, after compinit:
#   eval "$(normalize completion zsh)"

# In upper or lower case. A city is enough, if no zone starts with what was typed.
_normalize_zones() {
  local expl zones=(
${zoneList()}
  )
  _wanted zones expl 'time zone' compadd -M 'm:{a-zA-Z}={A-Za-z}' -a zones && return
  local cities=(\${(M)zones:#(#i)*/$PREFIX*})
  (( $#cities == 1 )) && compadd -U -i "$IPREFIX" -a cities
}

_normalize_first() {
  _alternative 'commands:command:(${names})' 'files:file:_files'
}

_normalize() {
  local command=
  (( CURRENT > 2 )) && command=$words[2]
  case $command in
${cases.join("\n")}
    *)
      ${argumentsCall(runOptions(), ofRun)} ;;
  esac
}

# This also works as a file named _normalize in a folder of $fpath.
if [[ $funcstack[1] == _normalize ]]; then _normalize "$@"; else compdef _normalize normalize; fi
`;
}
