#pragma once

// tauplus._core passes text and plain tuples; the package's Python files give them their shape.
// python/tauplus/_core.pyi lists every signature.

#include <nanobind/nanobind.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <atomic>

#include "formats/text/source.hpp"
#include "model/multi_mode.hpp"
#include "model/support/parallel.hpp"
#include "model/support/shard.hpp"

namespace tauplus::python {

namespace nb = nanobind;

using WithoutGil = nb::call_guard<nb::gil_scoped_release>;

/// What one call shares with the Python thread that waits for it.
struct Call {
  std::atomic<bool> stopped = false;
  Warnings warnings;

  void warn(const Warnings& more) { warnings.insert(warnings.end(), more.begin(), more.end()); }

  /// Worker threads ask this very often, so it must never touch Python.
  StopRequested stop() {
    return [this] { return stopped.load(std::memory_order_relaxed); };
  }
};

/// A message may quote a file's name, which need not be UTF-8.
nb::object message_text(std::string_view text);

/// None for an empty name.
inline std::optional<ModeRule> mode_rule_of(std::string_view name) {
  return name.empty() ? std::nullopt : std::optional(parse_mode_rule(name));
}

inline std::vector<std::pair<std::size_t, std::size_t>> shard_rows(
    const std::vector<Shard>& shards) {
  std::vector<std::pair<std::size_t, std::size_t>> rows;
  rows.reserve(shards.size());
  for (const Shard& shard : shards) rows.emplace_back(shard.number, shard.count);
  return rows;
}

void bind_errors(nb::module_& module);
void bind_campaigns(nb::module_& module);
void bind_model(nb::module_& module);
void bind_formats(nb::module_& module);
void bind_checking(nb::module_& module);
void bind_solving(nb::module_& module);
void bind_drawing(nb::module_& module);
void bind_generating(nb::module_& module);
void bind_evolving(nb::module_& module);
void bind_library(nb::module_& module);

}  // namespace tauplus::python
