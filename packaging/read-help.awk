# Reads the text of `polya --help`, the first file, into tables that count from 1:
#
#   usage[], usage_help[]                       the lines under "Usage:"
#   command[], command_help[]                   those that start with a word, such as `prove`
#   example[]                                   the lines under "Examples:"
#   name[], value[], help[]                     the options; a value is a word like FILE, or empty
#   letter[], choices[], is_list[], repeats[]   what an option's help says of it
#
# and the text after the options into `closing`.

function fail(message) {
  print "The text of --help is not as expected: " message | "cat >&2"
  exit 1
}

function trim(text) {
  sub(/^ +/, "", text)
  sub(/ +$/, "", text)
  return text
}

function read_usage(line) {
  match(line "  ", /  +/)
  usage[++usages] = substr(line, 1, RSTART - 1)
  usage_help[usages] = substr(line, RSTART + RLENGTH)
}

function read_option(line) {
  match(line, /^--[a-z0-9-]+/)
  name[++options] = substr(line, 3, RLENGTH - 2)
  line = substr(line, RLENGTH + 1)
  if (match(line, /^ [A-Z]+/)) {
    value[options] = substr(line, 2, RLENGTH - 1)
    line = substr(line, RLENGTH + 1)
  }
  help[options] = trim(line)
}

function study_option(i) {
  if (match(help[i], /so does -[a-zA-Z]/))
    letter[i] = substr(help[i], RSTART + RLENGTH - 1, 1)
  repeats[i] = help[i] ~ /may be repeated/
  is_list[i] = value[i] == "LIST"
  if ((is_list[i] || help[i] ~ /one of: /) && match(help[i], /: [a-z0-9 _-]+$/))
    choices[i] = substr(help[i], RSTART + 2)
}

function study(    i, words) {
  if (!usages || !examples || !options || closing == "")
    fail("it needs usage, examples, options and a closing text")
  for (i = 1; i <= options; i++)
    study_option(i)
  for (i = 1; i <= usages; i++)
    if (split(usage[i], words, " ") > 1 && words[2] ~ /^[a-z]+$/) {
      command[++commands] = words[2]
      command_help[commands] = usage_help[i]
    }
}

NR == FNR {
  if (/^[A-Z][a-z]*:$/)
    section = $0
  else if (/^[^ ]/ && options)
    closing = closing (closing == "" ? "" : "\n") $0
  else if (!/^ /)
    section = ""
  else if (section == "Usage:" && /^  polya/)
    read_usage(trim($0))
  else if (section == "Usage:")
    usage_help[usages] = trim(usage_help[usages] " " trim($0))
  else if (section == "Examples:")
    example[++examples] = trim($0)
  else if (section == "Options:" && /^  --/)
    read_option(trim($0))
  else if (section == "Options:")
    help[options] = trim(help[options] " " trim($0))
  else
    fail($0)
  next
}

FNR == 1 { study() }
