# Sourced by the scripts that build the project.
#
# require_packages DESCRIPTION PACKAGE...
# On Debian and Ubuntu, installs whichever packages are missing. Elsewhere, says what is needed.
require_packages() {
  local description=$1 package missing=() as_root=()
  shift
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    echo "This needs $description. If the build fails, install those with your package manager." >&2
    return
  fi
  for package in "$@"; do
    [[ $(dpkg-query -W -f='${db:Status-Status}\n' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0

  echo "Missing packages, to be installed now: ${missing[*]}" >&2
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "That needs root, and there is no sudo. As root, run: apt-get install ${missing[*]}" >&2
      return 1
    fi
    as_root=(sudo)
  fi
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

library_description="a C++20 compiler, CMake 3.21, Boost 1.74 (headers only) and Eigen 3.4"
library_packages=(g++ make cmake libboost-dev libeigen3-dev)
jobs=$(getconf _NPROCESSORS_ONLN)
