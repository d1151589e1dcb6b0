# Usage: zsh -f complete.zsh FOLDER LINE
# Prints LINE as a Tab leaves it, with the completion functions of FOLDER. Zsh completes only in its
# line editor, which needs a terminal.
zmodload zsh/zpty
export FOLDER=$1 LINE=$2 TERM=dumb
zpty terminal zsh -f -i
zpty -w terminal 'fpath=($FOLDER $fpath); autoload -U compinit; compinit -u -D
  zle-line-init() {
    BUFFER=$LINE CURSOR=$#LINE
    zle complete-word
    print -r -- "BE""GIN${BUFFER}E""ND"
    exit
  }; zle -N zle-line-init'
zpty -r terminal output '*BEGIN*END*'
zpty -d terminal
output=${output#*BEGIN}
print -r -- "${output%%END*}"
