# All that the build and the C++ tests need, from conda-forge and without root. See docs/install.md.
name: tauplus
channels:
  - conda-forge
  - nodefaults
dependencies:
  - cmake
  - ninja
  - pkg-config
  - gxx
  - cadical
  - cli11
  - fmt
  - gmock
  - graphviz
  - gtest
  - libboost-devel
  - libhwy
  - librsvg
  - libutf8proc
  - libzip
  - nlohmann_json
  - openssl
  - pugixml
  - uchardet
  - yaml-cpp
  - zlib
  # The pkg-config files of Graphviz, librsvg and libzip name these.
  - bzip2
  - expat
  - glib
  - harfbuzz
  - liblzma-devel
  - libxml2-devel
  - xorg-xorgproto
  - zstd
