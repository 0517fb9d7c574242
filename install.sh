#!/bin/sh
# Installs lazy for this user. It needs no root, and may be piped to sh: nothing runs before its last line.
set -eu

usage() {
  cat <<'TEXT'
Usage: install.sh [--prefix FOLDER] [--ref NAME] [SOURCE]

  SOURCE           The archive lazy-VERSION.tar.gz, as a file or URL; that archive unpacked; a checkout; or a git URL.
                   The default is this script's folder or, when it is piped, the working folder.
  --prefix FOLDER  Install there. The default is ~/.local.
  --ref NAME       The branch or tag to take from a git URL.
TEXT
}

fail() {
  echo "error: $1" >&2
  exit 2
}

has() {
  command -v "$1" >/dev/null
}

read_arguments() {
  prefix=${HOME:+$HOME/.local} ref='' from=''
  while [ $# -gt 0 ]; do
    case $1 in
      -h | --help) usage && exit ;;
      --prefix=*) prefix=${1#*=} ;;
      --ref=*) ref=${1#*=} ;;
      --prefix | --ref)
        [ $# -gt 1 ] || fail "$1 needs a value."
        if [ "$1" = --ref ]; then ref=$2; else prefix=$2; fi
        shift
        ;;
      -*) fail "Unknown option '$1'. Run 'install.sh --help' for usage." ;;
      *)
        [ -z "$from" ] || fail "Name one source, not both '$from' and '$1'."
        from=$1
        ;;
    esac
    shift
  done
  case $prefix in
    '') fail "HOME is not set. Say where to install, with --prefix." ;;
    \~/*) prefix=$HOME/${prefix#*/} ;;
    /*) ;;
    *) prefix=$PWD/$prefix ;;
  esac
  case $from:$0 in
    :*install.sh) from=$(dirname -- "$0") ;;
    :*) from=. ;;
  esac
}

choose_kind() {
  case $from in
    *://*.tar.gz | *://*.tar.gz\?*) kind=download ;;
    *://* | *@*:* | *.git) kind=git ;;
    *)
      if [ -f "$from" ]; then
        kind=archive
      elif [ -f "$from/lazy-cli.jar" ]; then
        kind=unpacked
      elif [ -f "$from/lazy-cli/pom.xml" ]; then
        kind=checkout
      else
        fail "lazy is not at '$from'. Name its archive or git URL, as in: sh -s -- lazy-VERSION.tar.gz"
      fi
      ;;
  esac
  [ -z "$ref" ] || [ "$kind" = git ] || fail "--ref is for a git URL, and '$from' is none."
}

# All that is missing is named at once.
require_tools() {
  missing=''
  lacks() { missing="$missing
  - $1"; }
  tools=${JAVA_HOME:+$JAVA_HOME/bin/}
  case $("${tools}java" -version 2>&1 </dev/null || echo 'no Java') in
    *'no Java' | *' version "'[1-9][.\"]* | *' version "1'[0-6][.\"]*) lacks "Java 17 or newer, on the PATH or in JAVA_HOME" ;;
  esac
  case $kind in
    git | checkout)
      has "${tools}javac" || lacks "a JDK (javac), to build lazy"
      has mvn || lacks "Maven (mvn), to build lazy"
      ;;
  esac
  [ "$kind" != git ] || has git || lacks "git, to fetch $from"
  [ "$kind" != download ] || has curl || lacks "curl, to fetch $from"
  [ "$kind" = unpacked ] || { has tar && has gzip; } || lacks "tar and gzip, to unpack lazy"
  [ -z "$missing" ] || fail "Install what is missing, and run this again:$missing"
}

# Never replaces what another program or the user put there.
claim_prefix() {
  home=$prefix/lib/lazy command=$prefix/bin/lazy
  if [ -e "$home" ] && [ ! -f "$home/lazy-cli.jar" ]; then
    fail "$home is not lazy's. Move it away, or choose another --prefix."
  elif [ -e "$command" ] && [ "$(readlink -f "$command")" != "$(readlink -f "$home/bin/lazy")" ]; then
    fail "$command is not from this script. Move it away, or choose another --prefix."
  fi
  if ! mkdir -p "$prefix/lib" "$prefix/bin" 2>/dev/null || [ ! -w "$prefix/bin" ] ||
    ! work=$(mktemp -d "$prefix/lib/.lazy.XXXXXX" 2>/dev/null); then
    fail "You cannot write to $prefix. Choose another folder with --prefix."
  fi
  trap 'rm -rf "$work"' EXIT
  trap 'exit 130' INT TERM
}

build() {
  echo "Building lazy, which may take some minutes..." >&2
  rm -f "$1"/lazy-cli/target/lazy-*.tar.gz
  if ! (cd "$1" && mvn -B -q -Dquick -Pdistribution -Dmaven.test.skip -pl lazy-cli -am package) >"$work/log" 2>&1 </dev/null; then
    cat "$work/log" >&2
    fail "lazy did not build. Maven's output above says why."
  fi
  unpack "$1"/lazy-cli/target/lazy-*.tar.gz
}

unpack() {
  if ! tar -xzof - --strip-components 1 -C "$work/new" <"$1" 2>/dev/null || [ ! -f "$work/new/lazy-cli.jar" ]; then
    fail "$from is not lazy's archive, or is incomplete. Fetch it again."
  fi
}

fetch() {
  mkdir "$work/new"
  case $kind in
    unpacked) cp -R "$from/." "$work/new" && rm -rf "$work/new/archives" ;;
    archive) unpack "$from" ;;
    checkout) build "$from" ;;
    download)
      curl -fsSL -o "$work/archive" "$from" </dev/null || fail "$from could not be fetched. Check the address."
      unpack "$work/archive"
      ;;
    git)
      git clone --quiet --depth 1 ${ref:+--branch "$ref"} -- "$from" "$work/source" </dev/null ||
        fail "$from could not be cloned. Check the address and --ref."
      build "$work/source"
      ;;
  esac
}

link_completion() {
  if ! mkdir -p "$prefix/share/${2%/*}" || ! ln -sf "$home/completions/$1" "$prefix/share/$2"; then
    echo "warning: $prefix/share/$2 is not installed." >&2
  fi
}

# An earlier version goes only when the new one has run in its place.
activate() {
  trap '' INT TERM
  [ ! -e "$home" ] || mv "$home" "$work/old"
  mv "$work/new" "$home"
  if ! version=$("$home/bin/lazy" --version </dev/null); then
    mv "$home" "$work/new"
    [ ! -e "$work/old" ] || mv "$work/old" "$home"
    fail "The new lazy does not start, so nothing was changed."
  fi
  ln -sf "$home/bin/lazy" "$command"
  link_completion lazy.bash bash-completion/completions/lazy
  link_completion _lazy zsh/site-functions/_lazy
  link_completion lazy.fish fish/vendor_completions.d/lazy.fish
  echo "Installed $version as $command."
  case :$PATH: in
    *:"$prefix/bin":*) ;;
    *) echo "Add $prefix/bin to your PATH." ;;
  esac
}

main() {
  read_arguments "$@"
  choose_kind
  require_tools
  claim_prefix
  fetch
  activate
}

main "$@"
