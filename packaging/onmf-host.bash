# Completion for onmf-host. The host answers from its own table of commands and its plugins: first
# whether files, folders or only words fit, and then the words.
_onmf_host() {
  local words=("${COMP_WORDS[@]:0:COMP_CWORD+1}") current=${COMP_WORDS[COMP_CWORD]} answer
  words=("${words[@]/#\~\//$HOME/}")
  mapfile -t answer < <("${words[0]}" --complete "${words[@]:1}" 2>/dev/null)
  COMPREPLY=("${answer[@]:1}")

  local action
  case ${answer[0]-} in
    files) action='file' ;;
    folders) action='directory' ;;
    *) return ;;
  esac
  compopt -o filenames 2>/dev/null
  mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -A "$action" -- "${current#=}")
}

complete -F _onmf_host onmf-host
