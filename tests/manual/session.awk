# Cuts a `console` block into commands. Each goes to FILE.N.command, and the output that is shown for
# it to FILE.N.shown; N is its line within the block, and is listed. A command goes on after a line
# that ends in `\` or `|`, or inside single quotes.

function add_to_command(text,    copy) {
  print text >(name ".command")
  copy = text
  quotes += gsub(/'/, "", copy)
  goes_on = quotes % 2 || text ~ /[\\|]$/
}

goes_on {
  add_to_command($0)
  next
}

/^\$ / {
  close(name ".command")
  close(name ".shown")
  name = FILENAME "." NR
  printf "" >(name ".shown")
  print NR
  add_to_command(substr($0, 3))
  next
}

name == "" { exit 1 }

{ print >(name ".shown") }

END {
  if (name == "" || goes_on)
    exit 1
}
