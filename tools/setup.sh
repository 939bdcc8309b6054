# shellcheck shell=bash
# What tools/run, tools/test and .ci/run share. Their messages go to standard error, so that
# standard output holds the results alone.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

say() { printf 'onmf: %s\n' "$*" >&2; }

# install_packages LIST...: installs what is missing of the lists in tools/packages/.
install_packages() {
  local list package missing=() as_root=()
  if ! command -v apt-get >/dev/null; then
    say "no apt-get here, so the packages in tools/packages/ are taken to be installed"
    return
  fi
  for list in "$@"; do
    while read -r package; do
      [[ -z $package || $package == '#'* ]] && continue
      [[ $(dpkg-query -W -f '${db:Status-Status} ' "$package" 2>/dev/null) =~ (^| )installed ]] ||
        missing+=("$package")
    done <"$root/tools/packages/$list.txt"
  done
  ((${#missing[@]} > 0)) || return 0

  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      say "packages are missing, and there is no sudo. As root, run: apt-get install ${missing[*]}"
      exit 1
    fi
    as_root=(sudo)
  fi
  say "installing${as_root[*]:+ with sudo}: ${missing[*]}"
  "${as_root[@]}" apt-get update -qq >&2 </dev/null
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq -y --no-install-recommends "${missing[@]}" >&2 </dev/null
}

# configure FOLDER OPTION...: a folder that is already configured keeps its generator.
configure() {
  local folder=$1 generator=() output
  shift
  if [[ ! -f $folder/CMakeCache.txt ]]; then
    say "configuring $folder"
    if command -v ninja >/dev/null; then generator=(-G Ninja); fi
  fi
  output=$(cmake -S "$root" -B "$folder" "${generator[@]}" "$@" 2>&1) || {
    printf '%s\n' "$output" >&2
    exit 1
  }
}

# build FOLDER OPTION...
build() {
  cmake --build "$1" --parallel "$(nproc)" "${@:2}" >&2 </dev/null
}
