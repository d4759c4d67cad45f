#!/usr/bin/env bash
# fetch_sources.sh FOLDER
# Unpacks, as FOLDER/NAME, the source of each library that the page needs as WebAssembly. These are
# the system's own source packages, so the page and the command have the same versions.
set -euo pipefail

packages=(cadical fmtlib libmd pugixml uchardet utf8proc yaml-cpp zlib)

folder=$(realpath -m "$1")
missing=()
for name in "${packages[@]}"; do [[ -d $folder/$name ]] || missing+=("$name"); done
((${#missing[@]})) || exit 0
if ! command -v apt-get >/dev/null; then
  echo "Without apt, unpack the sources of these into $folder/NAME: ${missing[*]}" >&2
  exit 1
fi

# apt gets lists of its own, so this needs no root and leaves the system's configuration alone.
mkdir -p "$folder"
work=$(mktemp -d "$folder/apt.XXXXXX")
trap 'rm -rf "$work"' EXIT
mkdir -p "$work/lists/partial" "$work/parts"
# shellcheck disable=SC2016 # apt expands these
apt-get indextargets --no-release-info --format '$(REPO_URI) $(RELEASE) $(COMPONENT)' \
  'Created-By: Packages' | grep -E " $(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release) (main|universe)$" |
  sort -u | sed 's/^/deb-src /' >"$work/sources.list"
apt=(apt-get -qq -o "Dir::Etc::SourceList=$work/sources.list" -o "Dir::Etc::SourceParts=$work/parts"
  -o "Dir::State::Lists=$work/lists" -o Dir::Cache::pkgcache= -o Dir::Cache::srcpkgcache=
  -o "APT::Sandbox::User=$(id -un)")
echo "Fetching the sources of ${missing[*]}" >&2
"${apt[@]}" update
cd "$work"
"${apt[@]}" source --only-source --download-only "${missing[@]}" >/dev/null
for name in "${missing[@]}"; do
  # It warns that it lacks the uploader's key, but apt has checked the files against a signed list.
  dpkg-source --no-copy -x "$name"_*.dsc "$name" >log 2>&1 || { cat log >&2; exit 1; }
  mv "$name" "$folder/$name"
done
