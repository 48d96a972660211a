// The script keeps to bash 3.2, which macOS has. That lacks compopt, and then offers files as well.

import { OPTIONS, type Option } from "../../core/options/table.js";
import { runOptions, subcommands, type Values, valuesOf, zoneList } from "./choices.js";

function actionFor(values: Values): string {
  if (values === "file") return ":";
  if (values === "folder") return "compopt +o default -o dirnames 2>/dev/null";
  if (values === "zone") return "_normalize_offer_zone";
  return `_normalize_offer "${typeof values === "string" ? "" : values.join(" ")}"`;
}

function valueCase(option: Option): string[] {
  const values = valuesOf(option);
  if (values === "nothing") return [];
  const short = option.letter === undefined ? "" : `|-${option.letter}`;
  return [`    --${option.flag}${short}) ${actionFor(values)}; return ;;`];
}

function flagsOf(options: readonly Option[]): string {
  return [...options.map(({ flag }) => `--${flag}`), "--help"].join(" ");
}

export function bashScript(): string {
  const commands = subcommands();
  const flagCases = commands.map(
    ({ name, options }) => `      ${name}) _normalize_offer "${flagsOf(options)}" ;;`,
  );
  const operandCases = commands.map(
    ({ name, operands }) => `    ${name}) ${actionFor(operands)} ;;`,
  );
  return `# Completion for normalize. Put this line in ~/.bashrc:
#   eval "$(normalize completion bash)"

_normalize_zones="
${zoneList()}
"

# Offers those of some words that start with what was typed, and no files.
_normalize_offer() {
  local word
  compopt +o default 2>/dev/null
  for word in $1; do
    if [[ $word == "$typed"* ]]; then COMPREPLY+=("$word"); fi
  done
}

# In upper or lower case. A city is enough, if only one zone fits it.
_normalize_offer_zone() {
  local zone cities=() restore
  restore=$(shopt -p nocasematch)
  shopt -s nocasematch
  _normalize_offer "$_normalize_zones"
  for zone in $_normalize_zones; do
    if [[ \${zone##*/} == "$typed"* ]]; then cities+=("$zone"); fi
  done
  if [[ \${#COMPREPLY[@]} == 0 && \${#cities[@]} == 1 ]]; then COMPREPLY=("\${cities[0]}"); fi
  $restore
}

# The first word is a command or a file.
_normalize_offer_command() {
  local word
  for word in ${commands.map(({ name }) => name).join(" ")}; do
    if [[ $word == "$typed"* ]]; then COMPREPLY+=("$word"); fi
  done
  if [[ \${#COMPREPLY[@]} == 0 ]]; then return; fi
  compopt -o filenames 2>/dev/null
  while IFS= read -r word; do COMPREPLY+=("$word"); done < <(compgen -f -- "$typed")
}

_normalize() {
  local IFS=$' \\t\\n' typed=\${COMP_WORDS[COMP_CWORD]} flag=\${COMP_WORDS[COMP_CWORD-1]}
  COMPREPLY=()
  # bash makes three words of --flag=value.
  if [[ $typed == = ]]; then typed=; fi
  if [[ $flag == = ]]; then flag=\${COMP_WORDS[COMP_CWORD-2]}; fi
  typed=\${typed#[\\"\\']}
  case $flag in
${OPTIONS.flatMap(valueCase).join("\n")}
  esac
  if [[ $typed == -* ]]; then
    case \${COMP_WORDS[1]} in
${flagCases.join("\n")}
      *) _normalize_offer "${flagsOf(runOptions())} --version" ;;
    esac
    return
  fi
  if [[ $COMP_CWORD == 1 ]]; then _normalize_offer_command; return; fi
  case \${COMP_WORDS[1]} in
${operandCases.join("\n")}
  esac
}

complete -o default -F _normalize normalize
`;
}
