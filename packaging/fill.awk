# Copies a template, the second file, and puts text made from read-help.awk's tables in the place
# of each @WORD@ line.

# `text` with every `old` replaced. Awks disagree on what gsub does with backslashes.
function replace(text, old, new,    done, at) {
  while ((at = index(text, old)) > 0) {
    done = done substr(text, 1, at - 1) new
    text = substr(text, at + length(old))
  }
  return done text
}

# An option's help, short enough for a menu.
function summary(i,    text) {
  text = help[i]
  sub(/; (so does|may be repeated).*/, "", text)
  if (choices[i] != "")
    sub(/(,? one of)?: [^:]*$/, "", text)
  return replace(text, "`", "")
}

# ---- The man page ----

function roff(text) {
  text = replace(replace(text, "\\", "\\e"), "-", "\\-")
  text = replace(replace(text, "'", "\\(aq"), "^", "\\(ha")
  while (match(text, /`[^`]*`/))
    text = substr(text, 1, RSTART - 1) "\\fB" substr(text, RSTART + 1, RLENGTH - 2) "\\fR" \
           substr(text, RSTART + RLENGTH)
  return (text ~ /^\./ ? "\\&" : "") text
}

# Fixed words in bold, and placeholders in italics.
function roff_form(text,    words, count, i, form) {
  count = split(text, words, " ")
  for (i = 1; i <= count; i++)
    form = form (i > 1 ? " " : "") (words[i] ~ /^[A-Z]/ ? "\\fI" : "\\fB") roff(words[i]) "\\fR"
  return form
}

function sentence(text) {
  return toupper(substr(text, 1, 1)) substr(text, 2) "."
}

function man_usage(    i) {
  for (i = 1; i <= usages; i++)
    print ".TP\n" roff_form(usage[i]) "\n" roff(sentence(usage_help[i]))
}

function man_options(    i, form, text) {
  for (i = 1; i <= options; i++) {
    form = roff_form("--" name[i] " " value[i])
    if (letter[i] != "")
      form = roff_form("-" letter[i] " " value[i]) ", " form
    text = help[i]
    sub(/; so does -.*/, "", text)
    if (choices[i] != "")
      text = substr(text, 1, length(text) - length(choices[i])) \
             "`" replace(choices[i], " ", "`, `") "`"
    print ".TP\n" form "\n" roff(sentence(text))
  }
}

function man_examples(    i) {
  for (i = 1; i <= examples; i++)
    print roff(example[i])
}

# ---- Bash ----

function bash_words(    i, words) {
  for (i = 1; i <= commands; i++)
    words = words " " command[i]
  print "  local commands='" trim(words) "'"
  words = ""
  for (i = 1; i <= options; i++)
    words = words " --" name[i]
  print "  local options='" trim(words) "'"
}

function bash_values(    i, kind) {
  for (i = 1; i <= options; i++) {
    if (value[i] == "")
      continue
    kind = value[i] == "FILE" ? "'file'" : "'text'"
    if (choices[i] != "")
      kind = (is_list[i] ? "list" : "choice") " choices='" choices[i] "'"
    print "  --" name[i] (letter[i] != "" ? " | -" letter[i] : "") ") kind=" kind " ;;"
  }
}

# ---- Zsh ----

function zsh_quote(text) {
  return "'" replace(text, "'", "'\\''") "'"
}

function zsh_option(i, form,    text, action) {
  text = replace(replace(replace(summary(i), "\\", "\\\\"), "]", "\\]"), ":", "\\:")
  action = value[i] == "FILE" ? "_files" : " "
  if (choices[i] != "")
    action = is_list[i] ? "_sequence compadd - " choices[i] : "(" choices[i] ")"
  print "  " zsh_quote((repeats[i] ? "*" : "") form "[" text "]" \
                       (value[i] != "" ? ":" tolower(value[i]) ":" action : ""))
}

function zsh_options(    i) {
  for (i = 1; i <= options; i++) {
    zsh_option(i, "--" name[i] (value[i] != "" ? "=" : ""))
    if (letter[i] != "")
      zsh_option(i, "-" letter[i] (value[i] != "" ? "+" : ""))
  }
}

function zsh_commands(    i) {
  for (i = 1; i <= commands; i++)
    print "  " zsh_quote(command[i] ":" command_help[i])
}

# ---- Fish ----

function fish_quote(text) {
  return "'" replace(replace(text, "\\", "\\\\"), "'", "\\'") "'"
}

function fish_value(i) {
  if (choices[i] != "" && is_list[i])
    return " -x -a " fish_quote("(__fish_complete_list , \"string split ' ' '" choices[i] "'\")")
  if (choices[i] != "")
    return " -x -a " fish_quote(choices[i])
  return value[i] == "" ? "" : value[i] == "FILE" ? " -r -F" : " -x"
}

function fish_rules(    i, words) {
  for (i = 1; i <= commands; i++)
    words = words " " command[i]
  for (i = 1; i <= commands; i++)
    print "complete -c polya -n 'not __fish_seen_subcommand_from" words "' -a " command[i] \
          " -d " fish_quote(command_help[i])
  for (i = 1; i <= options; i++)
    print "complete -c polya -l " name[i] (letter[i] != "" ? " -s " letter[i] : "") fish_value(i) \
          " -d " fish_quote(summary(i))
}

$0 == "@MAN_USAGE@" { man_usage(); next }
$0 == "@MAN_OPTIONS@" { man_options(); next }
$0 == "@MAN_CLOSING@" { print roff(closing); next }
$0 == "@MAN_EXAMPLES@" { man_examples(); next }
$0 == "@BASH_WORDS@" { bash_words(); next }
$0 == "@BASH_VALUES@" { bash_values(); next }
$0 == "@ZSH_OPTIONS@" { zsh_options(); next }
$0 == "@ZSH_COMMANDS@" { zsh_commands(); next }
$0 == "@FISH_RULES@" { fish_rules(); next }
{ print replace(replace($0, "@VERSION@", version), "@DATE@", date) }
