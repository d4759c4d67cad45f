#!/usr/bin/env bash
# Usage: tests/install/check_distributions.sh [wheel|git|deb|standalone]...
# Builds the last commit in each given way (by default all), deletes the sources and the build
# folder, and uses what is installed. Each way is a full build; CMAKE_ARGS adds CMake arguments.
# `deb` installs the Debian packages, as root or through sudo, and removes them afterwards.
# `standalone` tries the self-contained wheel in a new minimal Debian, through debootstrap and chroot.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
# shellcheck source=cmake/packages.sh
source "$root/cmake/packages.sh"
install_missing "${build_packages[@]}" python3-dev python3-venv git dpkg-dev file
read -ra cmake_arguments <<<"${CMAKE_ARGS:-}"
as_root=()
((EUID == 0)) || as_root=(sudo)
export PIP_DISABLE_PIP_VERSION_CHECK=1

work=$(mktemp -d)
source=$(mktemp -d)
packages=()
clean_up() {
  "${as_root[@]}" rm -rf "$work" "$source"
  ((${#packages[@]} == 0)) || "${as_root[@]}" dpkg --purge "${packages[@]}" >/dev/null
}
trap clean_up EXIT

# Takes the installation's prefix.
use_command() {
  local tauplus=$1/bin/tauplus instances
  "$tauplus" generate "$1/share/tauplus/samples/quickstart.yaml" -o family
  instances=(family/instances/*)
  "$tauplus" solve "${instances[0]}" -o schedule.json
  "$tauplus" validate "${instances[0]}" schedule.json
  "$tauplus" render "${instances[0]}" -o network.svg
  "$tauplus" render "${instances[0]}" -o gantt.png --view gantt --schedule schedule.json
  "$tauplus" render "${instances[0]}" -o network.pdf
  "$tauplus" library tau30 -o tau30
  "$tauplus" validate tau30/instances tau30/best >/dev/null
  grep -q '<svg' network.svg
  grep -q PDF network.pdf
  grep -q PNG gantt.png
}

# Takes what pip is to install into a new virtual environment.
use_python_package() {
  python3 -m venv venv
  venv/bin/pip install --quiet "$1"
  rm -rf "$source"
  use_command "$PWD/venv"
  venv/bin/python - <<'PYTHON'
import sys
import tauplus

instance = tauplus.generate(f"{sys.prefix}/share/tauplus/samples/quickstart.yaml")[0].instance
solution = tauplus.solve(instance)
assert tauplus.validate(instance, solution)
assert b"<svg" in tauplus.render(instance, schedule=solution, view="gantt").data
assert instance.capacities().shape == (2, instance.horizon)
PYTHON
}

check_wheel() {
  python3 -m venv builder
  builder/bin/pip wheel --quiet --no-deps --wheel-dir . "$source"
  rm -rf builder
  du -h tauplus-*.whl
  use_python_package tauplus-*.whl
}

check_git() {
  use_python_package "git+file://$source"
}

check_deb() {
  if dpkg --status tauplus &>/dev/null; then
    echo "The package tauplus is installed, and this check would remove it." >&2
    return 1
  fi
  "$source/build.sh" "${cmake_arguments[@]}" >/dev/null
  cpack --config "$source/build/CPackConfig.cmake" -B . >/dev/null
  cp -r "$source/tests/install/project" .
  rm -rf "$source" _CPack_Packages
  du -h ./*.deb
  dpkg-deb --field tauplus_*.deb Depends
  packages=(libtauplus-dev tauplus)
  "${as_root[@]}" apt-get install -y -qq --no-install-recommends ./*.deb >/dev/null
  use_command /usr
  cmake -S project -B out -G Ninja >/dev/null
  cmake --build out >/dev/null
  out/outside /usr/share/tauplus/samples/quickstart.yaml
}

check_standalone() {
  install_missing debootstrap
  "$source/python/build_wheel.sh" wheels /usr/bin/python3
  rm -rf "$source"
  du -h wheels/*
  /usr/bin/python3 -m venv fetcher
  fetcher/bin/pip download --quiet --dest wheels wheels/tauplus-*.whl
  # shellcheck source=/dev/null
  "${as_root[@]}" debootstrap --variant=minbase --include=python3-venv \
    "$(source /etc/os-release && echo "$VERSION_CODENAME")" system >/dev/null
  "${as_root[@]}" cp -r wheels system/
  "${as_root[@]}" chroot --userspec=65534:65534 system env -i PATH=/usr/bin bash -euc "
    $(declare -f use_command)
    cd /tmp
    python3 -m venv venv
    venv/bin/pip install --quiet --no-cache-dir --no-index --find-links /wheels tauplus
    use_command /tmp/venv"
}

(($#)) || set -- wheel git deb standalone
for way; do
  if [[ $way != @(wheel|git|deb|standalone) ]]; then
    echo "Found '$way', expected wheel, git, deb or standalone." >&2
    exit 2
  fi
  git clone --quiet "$root" "$source"
  cd "$(mktemp -d -p "$work")"
  "check_$way"
  echo "$way: works"
done
