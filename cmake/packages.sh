# shellcheck shell=bash
# The Debian and Ubuntu packages that the project needs, for the set-up scripts to source.

# shellcheck disable=SC2034 # each script picks its lists
{
  build_packages=(cmake ninja-build g++ pkg-config libboost-dev libcadical-dev libcli11-dev
    libfmt-dev libgraphviz-dev libhwy-dev librsvg2-dev libssl-dev libuchardet-dev libutf8proc-dev
    libyaml-cpp-dev libpugixml-dev libzip-dev nlohmann-json3-dev zlib1g-dev graphviz
    fonts-liberation2)
  test_packages=(libgtest-dev libgmock-dev python3-dev python3-venv coinor-cbc glpk-utils minizinc
    git)
  lint_packages=(clang clang-format clang-tidy shellcheck)
}

# Whether the active conda environment is one made from environment.yml.
in_our_conda_environment() {
  [[ -n ${CONDA_PREFIX:-} && -f $CONDA_PREFIX/include/cadical.hpp && -x $CONDA_PREFIX/bin/c++ ]]
}

# Installs those of the given packages that are missing, through sudo unless run as root.
install_missing() {
  local without_root="Without apt or root, conda-forge has all that the build needs:
  conda env create -f environment.yml && conda activate tauplus && ./build.sh"
  in_our_conda_environment && return
  if ! command -v apt-get >/dev/null; then
    echo "This is not Debian or Ubuntu; assuming that the equivalents of these are installed: $*" >&2
    echo "$without_root" >&2
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    if [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null) != installed* ]]; then
      missing+=("$package")
    fi
  done
  ((${#missing[@]})) || return 0
  if ((EUID != 0)); then
    echo "Packages are missing. As root, run: apt-get install ${missing[*]}" >&2
    if ! command -v sudo >/dev/null || ! sudo -v; then
      echo "$without_root" >&2
      return 1
    fi
    as_root=(sudo)
  fi
  echo "Installing ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}
