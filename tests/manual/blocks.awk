# Cuts a page of Markdown into its blocks of code. Each goes to the file FOLDER/LINE, and is listed as
# "LINE KIND". An indented block counts as `sh`, and a link is listed as "LINE link TARGET".

function start(kind) {
  file = folder "/" NR
  printf "" >file
  print NR, kind
}

function finish() {
  close(file)
  state = ""
}

function links(text) {
  gsub(/`[^`]*`/, "", text)
  while (match(text, /\]\([^) ]*\)/)) {
    print NR, "link", substr(text, RSTART + 2, RLENGTH - 3)
    text = substr(text, RSTART + RLENGTH)
  }
}

state == "fenced" {
  if ($0 ~ /^ *```$/)
    finish()
  else
    print substr($0, margin + 1) >file
  next
}

state == "indented" && !/^    / { finish() }

/^ *```/ {
  margin = index($0, "`") - 1
  start($1 == "```" ? "unnamed" : substr($1, 4))
  state = "fenced"
  next
}

/^    / && after_blank {
  start("sh")
  state = "indented"
}

{
  if (state == "indented")
    print substr($0, 5) >file
  else
    links($0)
  after_blank = $0 == ""
}

END {
  if (state == "fenced")
    print NR, "unclosed"
}
