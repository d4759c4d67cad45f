#!/usr/bin/env bash
# Usage: tests/fuzz/run.sh [SECONDS [TARGET...]]
# Builds the libFuzzer targets with ASan and UBSan, and runs each in turn (default: all, for 180 s).
# Needs clang and its libclang-rt-dev. Corpora and findings stay in build-fuzz/.
set -euo pipefail
cd "$(dirname "$0")/../.."

seconds=${1:-180}
targets=("${@:2}")
if ((${#targets[@]} == 0)); then
  read -ra targets < <(sed -n 's/^foreach(name \(.*\))$/\1/p' tests/fuzz/CMakeLists.txt)
fi

cmake -S . -B build-fuzz -G Ninja -DCMAKE_CXX_COMPILER=clang++ -DTAUPLUS_TESTS=ON \
  -DTAUPLUS_FUZZ=ON -DTAUPLUS_SANITIZE=ON -DCMAKE_CXX_FLAGS=-fsanitize=fuzzer-no-link \
  -DCMAKE_CXX_FLAGS_RELEASE="-O1 -gline-tables-only" >/dev/null
cmake --build build-fuzz --target "${targets[@]/#/fuzz_}"

examples=tests/formats/examples
status=0
for target in "${targets[@]}"; do
  corpus=build-fuzz/corpus/$target
  mkdir -p "$corpus"
  case $target in
    json | yaml | dzn) cp "$examples"/*."$target" "$corpus" ;;
    psplib) cp "$examples"/*.sm* samples/*.mm "$corpus" ;;
    number_rows) cp "$examples"/*.rcp "$examples"/*.sch "$examples"/*.rcmp "$corpus" ;;
    table | task_table) cp "$examples"/*.csv tests/cases/files/*.?sv "$corpus" ;;
    workbook) cp tests/fuzz/sheets/* "$corpus" ;;
    schedule | pattern) cp tests/fuzz/schedules/* tests/cases/files/*.txt "$corpus" ;;
    *)
      cp "$examples"/* "$corpus"
      gzip -n <"$examples/shed.rcp" >"$corpus/gzip"
      iconv -f UTF-8 -t UTF-16 <"$examples/shed.yaml" >"$corpus/utf16"
      ;;
  esac
  log=build-fuzz/$target.log
  "build-fuzz/tests/fuzz/fuzz_$target" "$corpus" -max_total_time="$seconds" -max_len=4096 \
    -timeout=20 -artifact_prefix="build-fuzz/$target-" 2>"$log" || status=1
  echo "$target: $(tail -n 2 "$log" | grep -E '^Done|written to' || echo "failed, see $log")"
done
exit $status
